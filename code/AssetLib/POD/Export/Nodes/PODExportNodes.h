// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Chooses which of a scene's nodes are written.
#pragma once

#include "AssetLib/POD/Export/Nodes/PODClip.h"
#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"

namespace Assimp::Legacy::POD {

using BoneNames = NumberedSet<std::string_view>;

/// The names that the scene's meshes give their bones. They point into the scene.
BoneNames BoneNamesOf(const aiScene &scene);

/// The scene's nodes at rest, all plain, without a bare root and the importer's helpers.
NodeTree ExportNodes(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const Clip &clip);

} // namespace Assimp::Legacy::POD
