// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's animations.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"
#include "Output/Common/Hierarchy.h"

namespace Assimp::Legacy::Output {

/// For an exporter that takes ticks for seconds. It also gives a channel's three tracks the same times.
void TimesInSeconds(Draft &draft, Context &context);

/// Warns if there are more.
void KeepFirstAnimation(Draft &draft, Context &context);

// Makes a rig open in Blender as one armature, with one action for each animation. Blender makes bones of the joints
// of a glTF, and a separate object with its own actions of any other node that moves.

/// The bones, the nodes that move, and all between those and the root, which becomes the armature. None if the draft
/// has no bones.
NodeFlags JointsOfRig(const Draft &draft);

/// Takes the scale out of each joint that has no bone at or below it and no mesh, and gives it to the joint's children
/// and keys, so that everything stays in its place. Blender would keep that scale in the pose, and a mesh whose
/// automatic weights land on the joint would shrink.
void UnscaleHelperJoints(Draft &draft, Context &context);

/// Gives a joint one key at rest in each animation that leaves it alone. Blender would play that animation with
/// whatever pose the joint was left in, and export it so.
void KeyEveryJoint(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
