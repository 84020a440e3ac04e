// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's meshes in the scene.
#pragma once

#include "AssetLib/POD/Import/PODImportMaterials.h"
#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD {

/// Adds the meshes, and hangs them on their nodes.
void ImportMeshes(const Document &document, const ImportedNodes &nodes, ImportedMaterials materials,
        SceneBuilder &scene, Warnings &warnings);

} // namespace Assimp::Legacy::POD
