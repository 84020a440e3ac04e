// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Blender turns each bone's axes to suit itself, and its children and its skin the other way. Nothing looks
/// different, but a clip made for the old axes no longer fits. Turning a bone at rest moves no vertex, so it never
/// counts as an edit. Nor can a bone of Blender's have a scale at rest, or mirror.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"

namespace Assimp::Legacy::POD::PutBack {

/// How much of a bone's size has gone elsewhere, each as a factor that is not negative.
struct BoneSize {
    double mApplied = 1; ///< The scale that the user has applied to its armature.
    double mLeftOut = 1; ///< That which our glTF writer leaves out of a joint that no skin follows.

    double Whole() const { return mApplied * mLeftOut; }
};

struct BoneAxes {
    Matrix mAxes; ///< The bone's true transform is the scene's times this.
    Vector mLostScale{ 1, 1, 1 }; ///< At rest, it is times this too.
    BoneSize mSize;
};

/// Whether the node is as our glTF writer gives a helper joint since version 0.3: without its scale, and with its
/// children scaled to make up for that. `old` is its transform in the original.
bool HasSizeLeftOut(const Matrix &old, const EditedNode &edited, const NodeRole &role);

/// `old` is the bone's transform in the original. `now` is the scene's, in the same space.
BoneAxes AxesOfBone(
        const Matrix &old, const Matrix &now, const EditedNode &edited, const NodeRole &role, const BoneSize &above);

/// Whether `local` is a bone's transform at rest, which lacks `lostScale`, where `old` has it. Blender writes that
/// wherever an animation has no keys for the bone.
bool LacksScale(const Matrix &local, const Matrix &old, const Vector &lostScale);

/// Blender saves bones as posed if "Use Rest Position Armature" is off or, in 3.4, "Use Current Frame" is on.
/// EditedScene takes a bone's rest from its skin and its parent's; this gives that of each bone that has no parent.
std::map<std::int32_t, Matrix> RestsOfTopBones(const Editor &editor, const EditedScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
