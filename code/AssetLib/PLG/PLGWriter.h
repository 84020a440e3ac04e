// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A PLG document to text.
#pragma once

#include "AssetLib/PLG/PLGDocument.h"
#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy::PLG {

/// `name` as one field: what would end it or start a comment becomes '_'.
std::string AsObjectName(std::string_view name);

/// A comment marks the dialect, so that the reader takes the same one.
Buffer Write(const Document &document);

} // namespace Assimp::Legacy::PLG
