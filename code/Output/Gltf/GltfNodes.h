// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's hierarchy and what it draws, as glTF's nodes, meshes and skins.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Gltf/GltfMaterials.h"

namespace Assimp::Legacy::Output::Gltf {

/// What one node has, by its index in the asset's lists.
struct NodeLinks {
    std::optional<int> mMesh;
    std::optional<int> mSkin;
    std::optional<int> mCamera;
    std::optional<int> mLight;
    std::optional<float> mLightGain; ///< How much brighter the light is written than it is.
};

/// Adds the meshes and skins, and links each to its nodes. The draft must have had HangSkinsOnRoot.
void AddMeshes(const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Materials &materials,
        Asset &asset);

/// Adds the nodes, under the same indices. The root's extras have the scene's metadata too, since Assimp reads no
/// others back. A node with a skin stands beside the root, because glTF ignores whatever lies above it.
void AddNodes(const Draft &draft, const std::vector<NodeLinks> &links, Asset &asset);

} // namespace Assimp::Legacy::Output::Gltf
