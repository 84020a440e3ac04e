// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODOldMotion.h"

#include "AssetLib/POD/PutBack/Editors/PODEditorKeys.h"

namespace Assimp::Legacy::POD::PutBack {

OldMotion::OldMotion(const Rig &rig, const Document &file, NodePairs pairs) :
        mRig(rig), mFile(file), mPairs(std::move(pairs)) {}

std::size_t OldMotion::InFile(std::size_t frame) const {
    return std::min<std::size_t>(frame + mFile.FirstClipFrame(), std::max(mFile.mFrameCount, 1U) - 1);
}

Matrix OldMotion::MatrixAt(std::size_t node, std::size_t frame) const {
    const Node *const old = NodeOf(node);
    return old != nullptr ? LocalMatrix(mFile, *old, InFile(frame)) : mRig.mNodes[node].mRest;
}

Pose OldMotion::PoseAt(std::size_t node, std::size_t frame) const {
    const Node *const old = NodeOf(node);
    return old != nullptr ? LocalPose(mFile, *old, InFile(frame)) : Pose::Of(mRig.mNodes[node].mRest);
}

Pose OldMotion::PoseBetween(std::size_t node, double frame) const {
    const auto before = static_cast<std::size_t>(frame);
    return Blend(PoseAt(node, before), PoseAt(node, before + 1), frame - std::floor(frame));
}

Rotation OldMotion::BlendedRotation(std::size_t node, double frame) const {
    const auto before = static_cast<std::size_t>(frame);
    return BlendAsBlender(
            PoseAt(node, before).mRotation, PoseAt(node, before + 1).mRotation, frame - std::floor(frame));
}

double OldMotion::ScaleOfNothing(std::size_t node) const {
    constexpr double kShareOfRest = 1e-4;
    return kShareOfRest * Pose::Of(mRig.mNodes[node].mRest).mScale.Length();
}

bool OldMotion::IsHidden(std::size_t node, double frame) const {
    for (std::int32_t above = mRig.mNodes[node].mParent; above != kNone; above = mRig.mNodes[above].mParent) {
        const Vector scale = PoseBetween(above, frame).mScale;
        if (std::min({ std::abs(scale.x), std::abs(scale.y), std::abs(scale.z) }) <= ScaleOfNothing(above)) {
            return true;
        }
    }
    return false;
}

Pose Blend(const Pose &from, const Pose &to, double share) {
    return { from.mPosition + (to.mPosition - from.mPosition) * share, Slerp(from.mRotation, to.mRotation, share),
        from.mScale + (to.mScale - from.mScale) * share };
}

} // namespace Assimp::Legacy::POD::PutBack
