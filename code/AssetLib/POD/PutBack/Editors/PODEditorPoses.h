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
/// empty just goes to the origin. This gives `now` with each part that was cleared taken from `old`, or nothing if none
/// was. Both are in one space, and `slack` is the distance there that rounding can explain.
std::optional<Matrix> BeforeApplying(
        const Matrix &old, const Matrix &now, double slack, const EditedScene &scene, std::int32_t node);

} // namespace Assimp::Legacy::POD::PutBack
