// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which of an edited scene's nodes is which of the original's.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"
#include "AssetLib/POD/PutBack/Sources/PODNodeRoles.h"

namespace Assimp::Legacy::POD::PutBack {

/// Each entry is a node's number, or kNone.
struct Matches {
    std::vector<std::int32_t> mEditedOf; ///< For each of the original's nodes.
    std::vector<std::int32_t> mOriginalOf; ///< For each of the scene's.

    /// For each of the scene's nodes that only carries the mesh of one of the original's: that node. The importer makes
    /// such carriers for skins, and Blender for the mesh of a bone.
    std::vector<std::int32_t> mCarriedFor;

    /// Whether the two have a mesh or a bone in common. Any two files may have a camera of one name.
    bool mAreRelated = false;
};

/// Matches by name, as the importer and an editor change it. Between like names the parent decides, then the exact
/// name, then the place. A bone or a mesh that was renamed is known by its parent, and its place or its faces.
Matches MatchNodes(const Document &original, const NodeRoles &roles, const EditedScene &scene);

/// Whether `mesh` has the material of the original's `node`, by name.
bool HasMaterialOf(const Document &original, std::int32_t node, const aiMesh &mesh, const aiScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
