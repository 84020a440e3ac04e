// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Gives each mesh that a scene draws a node of its own.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"

#include <functional>

namespace Assimp::Legacy::POD {

/// For MeshUse::mDiffuseUvs.
std::shared_ptr<const DiffuseUvs> OtherUvsOf(const aiScene &scene, const aiMesh &mesh);

/// Claims the nodes in `tree`. `materials` has the file's material for each of the scene's.
std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree);

/// Claims the nodes that had a mesh without faces in their POD file, so that all keep their places. `materialFor` gives
/// the new file's material for one of that file's.
std::vector<MeshUse> PlaceEmptyMeshes(const std::function<std::int32_t(std::size_t)> &materialFor, NodeTree &tree);

} // namespace Assimp::Legacy::POD
