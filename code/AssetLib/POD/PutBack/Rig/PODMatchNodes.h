// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which of an edited scene's nodes is which of the original's.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"

namespace Assimp::Legacy::POD::PutBack {

/// Each entry is a node's number, or kNone.
struct Matches {
    std::vector<std::int32_t> mEditedOf; ///< For each of the original's nodes.
    std::vector<std::int32_t> mOriginalOf; ///< For each of the scene's.

    /// For each of the scene's nodes that only carries the mesh of one of the original's: that node. The importer makes
    /// such carriers for skins, and Blender for the mesh of a bone.
    std::vector<std::int32_t> mCarriedFor;

    /// Whether the two have no mesh or bone in common. Any two files may have a camera of one name.
    bool IsEmpty() const { return mEditedOf.empty(); }
};

/// Matches by name, as the importer and an editor change it. Between like names the parent decides, then the exact
/// name, then the place. A bone or a mesh that was renamed is known by its parent and its place.
Matches MatchNodes(const Document &original, const EditedScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
