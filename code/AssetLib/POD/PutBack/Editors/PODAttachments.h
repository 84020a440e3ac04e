// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Blender 3.4 saves bones at rest and objects in the pose on the screen. It takes that pose out of an object that
/// hangs on a bone, but in the wrong space if the armature is not at the origin, and it leaves it in that object's
/// children. So a sword in a hand, which no one has touched, comes back somewhere else.
/// Blender 4.3 does not.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"

namespace Assimp::Legacy::POD::PutBack {

/// Whether that may have happened to the node.
bool MayBeMisplaced(const Editor &editor, const EditedScene &scene, std::int32_t node);

/// The true transforms at rest of the scene's nodes that this has happened to. They follow from the animation that was
/// on the screen, which is the one that puts most of them back at their old distance from their parents.
/// Empty if none does better than leaving them. `originalOf` has the original's node for each of the scene's, or kNone.
std::map<std::int32_t, Matrix> MendAttachments(const Editor &editor, const Document &original, const EditedScene &scene,
        const std::vector<std::int32_t> &originalOf);

} // namespace Assimp::Legacy::POD::PutBack
