// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorPoses.h"

#include "AssetLib/POD/PutBack/Editors/PODDifference.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// Calls `visit` with each channel that has a node, and that node.
template <class Visit>
void ForEachChannel(const EditedScene &scene, Visit visit) {
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone) {
                visit(*channel, node);
            }
        }
    }
}

double SlackOf(const EditedNode &node) {
    return 2 * kShareOfRounding * (OriginOf(node.mRest).Length() + OriginOf(node.mWorld).Length()) + 1e-6;
}

template <class Key, class IsSame>
bool AreAll(const Key *keys, unsigned count, IsSame isSame) {
    return std::all_of(keys, keys + count, [&](const Key &key) { return isSame(Widen(key.mValue)); });
}

bool StaysAtRest(const aiNodeAnim &keys, const EditedNode &node) {
    const Pose rest = Pose::Of(node.mRest);
    const auto isInPlace = [&](const Vector &at) { return IsSamePosition(rest.mPosition, at, SlackOf(node)); };
    const auto isUnturned = [&](const Rotation &turn) { return IsSameRotation(rest.mRotation, Unit(turn)); };
    const auto isUnscaled = [&](const Vector &scale) { return IsSameScale(rest.mScale, scale); };
    return AreAll(keys.mPositionKeys, keys.mNumPositionKeys, isInPlace) &&
           AreAll(keys.mRotationKeys, keys.mNumRotationKeys, isUnturned) &&
           AreAll(keys.mScalingKeys, keys.mNumScalingKeys, isUnscaled);
}

} // namespace

bool AreBonesFrozen(const EditedScene &scene) {
    bool hasKeys = false;
    bool moves = false;
    ForEachChannel(scene, [&](const aiNodeAnim &channel, std::int32_t node) {
        if (scene[node].mIsBone) {
            hasKeys = true;
            moves = moves || !StaysAtRest(channel, scene[node]);
        }
    });
    return hasKeys && !moves;
}

std::vector<bool> FindNodesAtStart(const EditedScene &scene) {
    std::vector<bool> atStart(scene.Count());
    ForEachChannel(scene, [&](const aiNodeAnim &channel, std::int32_t node) {
        const Matrix &rest = scene[node].mRest;
        const Matrix start = ChannelSampler(channel, Pose::Of(rest)).At(0).ToMatrix();
        atStart[node] = atStart[node] || IsSameTransform(rest, start, SlackOf(scene[node]));
    });
    return atStart;
}

std::optional<Matrix> BeforeApplying(
        const Matrix &old, const Matrix &now, double slack, const EditedScene &scene, std::int32_t node) {
    const Pose was = Pose::Of(old);
    Pose pose = Pose::Of(now);
    Pose saved = Pose::Of(scene[node].mRest);
    // An object on a bone has its origin at the bone's tail, and its Y along the bone.
    if (scene[node].mParent != kNone && scene[scene[node].mParent].mIsBone) {
        const Rotation alongBone(Vector(1, 0, 0), AI_MATH_PI / 2);
        saved.mPosition.y = 0;
        saved.mRotation = IsSameRotation(saved.mRotation, alongBone) ? Rotation() : saved.mRotation;
    }
    const bool place =
            IsSamePosition(saved.mPosition, {}, slack) && !IsSamePosition(was.mPosition, pose.mPosition, slack);
    const bool turn = IsSameRotation(saved.mRotation, {}) && !IsSameRotation(was.mRotation, pose.mRotation);
    const bool size = IsSameScale(saved.mScale, { 1, 1, 1 }) && !IsSameScale(was.mScale, pose.mScale);
    if (!(place || turn || size) || !Inverse(old) || !Inverse(now)) {
        return std::nullopt;
    }
    pose.mPosition = place ? was.mPosition : pose.mPosition;
    pose.mRotation = turn ? was.mRotation : pose.mRotation;
    pose.mScale = size ? was.mScale : pose.mScale;
    return pose.ToMatrix();
}

} // namespace Assimp::Legacy::POD::PutBack
