// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POLY document to text.
#pragma once

#include "AssetLib/POLY/POLYDocument.h"
#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy::POLY {

/// Adds the closing EN. The binary companions are never written: they are not portable.
Buffer Write(const Document &document);

} // namespace Assimp::Legacy::POLY
