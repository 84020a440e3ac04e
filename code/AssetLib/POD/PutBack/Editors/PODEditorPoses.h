// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Blender saves what is on the screen: an object is wherever its animation has left it, and an armature in Rest
/// Position stands still in every animation. None of that is an edit, and nor is applying a transform.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"

namespace Assimp::Legacy::POD::PutBack {

/// Whether the scene has keys for bones, and all of them are at rest, as Blender writes them in Rest Position.
bool AreBonesFrozen(const EditedScene &scene);

/// For each of the scene's nodes, whether it is saved where one of the scene's animations starts.
std::vector<bool> FindNodesAtStart(const EditedScene &scene);

/// Applying an object's location, rotation or scale clears that, and moves its vertices and its children instead. An
/// empty just goes to the origin.
class AppliedTransforms {
public:
    /// `scene` must outlive this.
    explicit AppliedTransforms(const EditedScene &scene) : mScene(scene) {}

    /// `now`, with each part that was cleared taken from `old`; nothing if none was. Both are in one space, and `slack`
    /// is the distance there that rounding can explain. Fails if all calls together go over the limit on animation.
    std::optional<Matrix> Undo(const Matrix &old, const Matrix &now, double slack, std::int32_t node);

private:
    /// Each place in the world that a node on a bone has at rest or at a key.
    std::vector<Pose> WorldPosesOf(std::int32_t node);

    const EditedScene &mScene;
    std::uint64_t mWork = 0;
};

/// Deleting an object drops each child where its own transform alone puts it. Whether that has happened to `node`,
/// whose parent is gone and whose transform was `old`.
bool IsOrphan(const EditedNode &node, const Matrix &old, double slack);

} // namespace Assimp::Legacy::POD::PutBack
