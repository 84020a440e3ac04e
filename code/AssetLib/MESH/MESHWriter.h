// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A MESH document to text.
#pragma once

#include "AssetLib/MESH/MESHDocument.h"
#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy::MESH {

/// Facets, then vertices, then properties, as in the report's example.
Buffer Write(const Document &document);

} // namespace Assimp::Legacy::MESH
