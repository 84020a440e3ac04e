// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's points, lines and triangles, as meshes and materials.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POLY {

/// Adds a mesh on the root and a material for each combination of code, material and light; then the materials that
/// none uses. The order of the faces, and the vertices that nothing uses, are noted on the root.
void ImportPrimitives(const Document &document, Warnings &warnings, SceneBuilder &scene);

} // namespace Assimp::Legacy::POLY
