// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's hierarchy and what it draws, as glTF's nodes, meshes and skins.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Gltf/GltfMaterials.h"

namespace Assimp::Legacy::Output::Gltf {

/// Adds the nodes, under the same indices, and one scene. The root's extras have the scene's metadata too, since
/// Assimp reads no others back.
void AddNodes(const Draft &draft, tinygltf::Model &model);

/// Gives those nodes their meshes and skins. A skinned mesh must be alone on its node.
void AddMeshes(const Draft &draft, const NodesByName &nodes, Materials &materials, tinygltf::Model &model, Data &data);

} // namespace Assimp::Legacy::Output::Gltf
