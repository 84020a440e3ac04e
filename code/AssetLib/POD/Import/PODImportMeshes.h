// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's meshes in the scene, with their skins and materials.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {

/// Adds the materials and the meshes, and hangs those on their nodes. The scene must have no material yet.
void ImportMeshes(const Document &document, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings);

} // namespace Assimp::Legacy::POD
