// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The steps of an import, by subject.
#pragma once

#include "AssetLib/POLY/POLYDocument.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POLY {

/// A mesh and a material for each combination of code, material and light; then the materials that none uses.
void ImportPrimitives(const Document &document, Warnings &warnings, SceneBuilder &scene);

/// A node for each text, and a note on the root of the other objects that are not primitives.
void ImportCommands(const Document &document, SceneBuilder &scene);

void ImportLights(const Document &document, SceneBuilder &scene);

/// White if the file gives none.
inline aiVector3D ColorOfVertex(const Document &document, std::uint32_t vertex) {
    return document.mColors.empty() ? aiVector3D(1, 1, 1) : document.mColors[vertex];
}

} // namespace Assimp::Legacy::POLY
