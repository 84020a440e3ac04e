// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Gives each mesh that a scene draws a node of its own.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"

namespace Assimp::Legacy::POD {

/// Claims the nodes in `tree`. `materials` has the file's material for each of the scene's.
std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree);

} // namespace Assimp::Legacy::POD
