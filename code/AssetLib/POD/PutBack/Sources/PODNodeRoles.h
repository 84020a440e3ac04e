// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What each of the original's nodes is for.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

namespace Assimp::Legacy::POD::PutBack {

struct NodeRole {
    bool mIsBone = false; ///< Some vertex follows it.
    bool mIsInSkeleton = false; ///< It is a bone, or has one below it.
    bool mIsDriven = false; ///< The model's own frames move it, or a clip does.
    bool mIsHelperJoint = false; ///< Our GLB lists it as a joint only so that a rig opens as one armature.
    bool mHasSkin = false;
    bool mHasRigidMesh = false;
};

/// One for each of the model's nodes.
using NodeRoles = std::vector<NodeRole>;

NodeRoles RolesOf(const Original &original);

/// Whether any node has the role.
inline bool HasAny(const NodeRoles &roles, bool NodeRole::*role) {
    return std::any_of(roles.begin(), roles.end(), [role](const NodeRole &node) { return node.*role; });
}

} // namespace Assimp::Legacy::POD::PutBack
