// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's hierarchy, so that a target shows it as it is meant.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output {

struct SplitMatrix {
    Matrix mOuter;
    Matrix mInner; ///< A rotation.
};

/// `matrix` is mOuter * mInner, and neither shears.
SplitMatrix SplitShear(const Matrix &matrix);

/// Makes each camera and light look along -Z with Y up, from its node's origin. One that did not, or whose
/// node is a bone or carries another, gets a child node.
void AimAlongMinusZ(Draft &draft, Context &context);

/// The same for FBX, whose cameras look along +X and whose lights shine along -Y.
void AimAsFbxDoes(Draft &draft, Context &context);

/// For a format whose nodes scale, rotate and move: a still node that shears shares its transform with a new parent.
void SplitShears(Draft &draft, Context &context);

/// For a format in which a node has one skin: a skinned mesh that shares its node gets a child of its own.
void GiveSkinsOwnNodes(Draft &draft, Context &context);

/// For glTF, which ignores where a skinned mesh hangs: each is alone on a child of the root that does nothing else.
void HangSkinsOnRoot(Draft &draft, Context &context);

/// For a format in which a node is one thing: meshes on a bone, above one, on a camera or on a light go to a child.
void TakeMeshesOffBones(Draft &draft, Context &context);

/// Engines want a skeleton to have one top. If several of the root's children lead to bones, they get one parent.
/// It comes after BareTheRoot.
void OneRootBone(Draft &draft, Context &context);

/// Makes each node between a bone and the root a bone too, without weights. Assimp's Collada exporter, in every
/// version, otherwise names a skeleton that lacks some of the joints.
void AncestorsAsBones(Draft &draft, Context &context);

/// For a format, or a user, for whom Z is up.
void TurnZUp(Draft &draft, Context &context);

/// For an exporter that passes over the root: one that has anything but children gets a bare root above it.
void BareTheRoot(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
