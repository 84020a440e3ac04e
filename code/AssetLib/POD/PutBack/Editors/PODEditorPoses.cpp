// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorPoses.h"

#include "AssetLib/POD/PutBack/Editors/PODDifference.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/Sampling.h"

#include <set>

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

std::vector<Pose> AppliedTransforms::WorldPosesOf(std::int32_t node) {
    const NodePath path = mScene.PathBetween(kNone, node);
    std::vector<Pose> poses{ Pose::Of(mScene[node].mWorld) };
    for (const aiAnimation *animation : SpanOf(mScene.Scene().mAnimations, mScene.Scene().mNumAnimations)) {
        std::map<std::int32_t, ChannelSampler> samplers;
        std::set<double> times;
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            const std::int32_t moved = mScene.Find(ViewOf(channel->mNodeName));
            if (std::binary_search(path.mDown.rbegin(), path.mDown.rend(), moved)) {
                samplers.try_emplace(moved, *channel, Pose::Of(mScene[moved].mRest));
                ForEachKeyTime(*channel, [&](double time) { times.insert(std::isfinite(time) ? time : 0); });
            }
        }
        kAnimationLimit.Check(mWork += animation->mNumChannels + times.size() * path.mDown.size());
        for (const double time : times) {
            const std::optional<Matrix> world = path.Follow([&](std::int32_t step) {
                const auto sampler = samplers.find(step);
                return sampler != samplers.end() ? sampler->second.At(time).ToMatrix() : mScene[step].mRest;
            });
            poses.push_back(Pose::Of(world.value_or(Matrix())));
        }
    }
    return poses;
}

std::optional<Matrix> AppliedTransforms::Undo(const Matrix &old, const Matrix &now, double slack, std::int32_t node) {
    if (IsSameTransform(old, now, slack) || !Inverse(old) || !Inverse(now)) {
        return std::nullopt;
    }
    std::vector<Pose> cleared{ Pose::Of(mScene[node].mRest) };
    // An object on a bone is cleared to the bone's tail, with its Z along the bone. If the armature is applied with it,
    // it is cleared in the world, in whatever pose is on the screen.
    if (mScene[node].mParent != kNone && mScene[mScene[node].mParent].mIsBone) {
        const Rotation alongBone(Vector(1, 0, 0), AI_MATH_PI / 2);
        Pose own = cleared[0];
        own.mPosition.y = 0;
        own.mRotation = IsSameRotation(own.mRotation, alongBone) ? Rotation() : own.mRotation;
        cleared = WorldPosesOf(node);
        cleared.push_back(own);
    }
    const Pose was = Pose::Of(old);
    Pose pose = Pose::Of(now);
    const double reach = slack + kShareOfRounding * pose.mPosition.Length();
    const auto isAny = [&](auto isCleared) { return std::any_of(cleared.begin(), cleared.end(), isCleared); };
    const bool place = !IsSamePosition(was.mPosition, pose.mPosition, slack) &&
                       isAny([&](const Pose &one) { return IsSamePosition(one.mPosition, {}, reach); });
    const bool turn = !IsSameRotation(was.mRotation, pose.mRotation) &&
                      isAny([](const Pose &one) { return IsSameRotation(one.mRotation, {}); });
    const bool size = !IsSameScale(was.mScale, pose.mScale) &&
                      isAny([](const Pose &one) { return IsSameScale(one.mScale, Vector(1)); });
    if (!(place || turn || size)) {
        return std::nullopt;
    }
    pose.mPosition = place ? was.mPosition : pose.mPosition;
    pose.mRotation = turn ? was.mRotation : pose.mRotation;
    pose.mScale = size ? was.mScale : pose.mScale;
    return pose.ToMatrix();
}

bool IsOrphan(const EditedNode &node, const Matrix &old, double slack) {
    return IsSameTransform(old, node.mWorld, slack);
}

} // namespace Assimp::Legacy::POD::PutBack
