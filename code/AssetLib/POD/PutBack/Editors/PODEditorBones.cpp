// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorBones.h"

#include "AssetLib/POD/PODHelperJoints.h"
#include "AssetLib/POD/PutBack/Editors/PODDifference.h"

namespace Assimp::Legacy::POD::PutBack {

bool HasSizeLeftOut(const Matrix &old, const EditedNode &edited, const NodeRole &role) {
    const bool isHelperJoint = role.mIsHelperJoint || (edited.mIsBone && !role.mIsInSkeleton);
    return isHelperJoint && !role.mHasRigidMesh && ScaleLeftOutOf(old) &&
           std::abs(edited.mRest.Determinant() - 1) <= kShareOfRounding;
}

BoneAxes AxesOfBone(
        const Matrix &old, const Matrix &now, const EditedNode &edited, const NodeRole &role, const BoneSize &above) {
    const Pose was = Pose::Of(old);
    BoneAxes bone{ {}, { 1, 1, 1 }, { above.mApplied, 1 } };
    Vector scale = was.mScale * above.mLeftOut;
    if (HasSizeLeftOut(old, edited, role)) {
        const double size = ScaleLeftOutOf(old).value_or(1);
        bone.mSize.mLeftOut = above.mLeftOut * std::abs(size);
        scale = was.mScale / size;
    }
    if (IsSameScale(Vector(1, 1, 1), Pose::Of(edited.mRest).mScale) && !IsSameScale(Vector(1, 1, 1), scale)) {
        bone.mLostScale = scale;
    }
    const Matrix lost = Scaling(bone.mLostScale);
    const double size = std::abs(bone.mSize.Whole() - 1) < kShareOfRounding ? 1 : bone.mSize.Whole();
    bone.mAxes = Scaling(Vector(Mirrors(now * lost) == Mirrors(old) ? size : -size));
    const Rotation turn = Difference::Between(Pose::Of(now * bone.mAxes), was).mRotation;
    if (!IsSameRotation(turn, Rotation())) {
        bone.mAxes *= Pose{ {}, turn }.ToMatrix();
    }
    return bone;
}

bool LacksScale(const Matrix &local, const Matrix &old, const Vector &lostScale) {
    return lostScale != Vector(1, 1, 1) &&
           IsSameScale(Pose::Of(old).mScale, Pose::Of(local * Scaling(lostScale)).mScale);
}

std::map<std::int32_t, Matrix> RestsOfTopBones(const Editor &editor, const EditedScene &scene) {
    std::map<std::int32_t, Matrix> rests;
    for (std::int32_t node = 1; editor.mBlender && node < scene.Count(); ++node) {
        const EditedNode &parent = scene[scene[node].mParent];
        const std::optional<Matrix> back = Inverse(parent.mWorld);
        if (const std::optional<Matrix> &bound = scene[node].mBound; bound && back && !parent.mIsBone) {
            rests[node] = *back * *bound;
        }
    }
    return rests;
}

} // namespace Assimp::Legacy::POD::PutBack
