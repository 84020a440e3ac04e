// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Euler.h"

#include "Legacy/Base/Span.h"

namespace Assimp::Legacy::Output {
namespace {

bool SurvivesEuler(const aiMatrix4x4 &matrix, const Rotation &rotation) {
    constexpr double kLeastCosine = 1 - 1e-7;
    aiVector3D scale;
    aiVector3D angles;
    aiVector3D position;
    matrix.Decompose(scale, angles, position);
    const Rotation rebuilt =
            Rotation({ 0, 0, 1 }, angles.z) * Rotation({ 0, 1, 0 }, angles.y) * Rotation({ 1, 0, 0 }, angles.x);
    return std::abs(Dot(rebuilt, rotation)) >= kLeastCosine * std::sqrt(Dot(rotation, rotation));
}

Rotation Nudged(const Rotation &rotation) {
    constexpr double kRadians = 1e-3;
    return rotation * Rotation({ 0, 1, 0 }, kRadians);
}

void NudgeKeys(aiNodeAnim &channel) {
    for (aiQuatKey &key : SpanOf(channel.mRotationKeys, channel.mNumRotationKeys)) {
        if (const Rotation rotation = Widen(key.mValue);
                !SurvivesEuler(aiMatrix4x4(key.mValue.GetMatrix()), rotation)) {
            const Rotation q = Nudged(rotation);
            key.mValue = aiQuaternion(Narrow(q.w), Narrow(q.x), Narrow(q.y), Narrow(q.z));
        }
    }
}

} // namespace

void AvoidGimbalLock(Draft &draft, Context & /*context*/) {
    for (DraftNode &node : draft.mNodes) {
        Pose pose = Pose::Of(node.mLocal);
        if (!SurvivesEuler(Narrow(node.mLocal), pose.mRotation)) {
            pose.mRotation = Nudged(pose.mRotation);
            node.mLocal = pose.ToMatrix();
        }
    }
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const std::shared_ptr<aiAnimation> nudged = CopyOf(*animation);
        for (aiNodeAnim *channel : SpanOf(nudged->mChannels, nudged->mNumChannels)) {
            NudgeKeys(*channel);
        }
        animation = nudged;
    }
}

} // namespace Assimp::Legacy::Output
