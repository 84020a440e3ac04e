// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's hierarchy, so that a target shows it as it is meant.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Makes each camera and light look along -Z with Y up, from its node's origin. One that did not gets a child node.
void AimAlongMinusZ(Draft &draft, Context &context);

/// The same for a format whose lights shine along -Y. Cameras are left alone.
void AimLightsAlongMinusY(Draft &draft, Context &context);

/// For a format whose nodes scale, rotate and move: a still node that shears shares its transform with a new parent.
void SplitShears(Draft &draft, Context &context);

/// For a format in which a node has one skin: a skinned mesh that shares its node gets a child of its own.
void GiveSkinsOwnNodes(Draft &draft, Context &context);

/// For a format in which a node is one thing: meshes on a bone, a camera or a light go to a child.
void TakeMeshesOffBones(Draft &draft, Context &context);

/// Makes each node between a bone and the root a bone too, without weights. Blender starts a new armature wherever a
/// bone's parent is none, and binds a mesh to only one.
void JoinSkeletons(Draft &draft, Context &context);

/// For a format in which Z is up.
void TurnZUp(Draft &draft, Context &context);

/// For an exporter that passes over the root: one that has anything but children gets a bare root above it.
void BareTheRoot(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
