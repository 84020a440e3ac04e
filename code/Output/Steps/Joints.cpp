// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Joints.h"

#include "AssetLib/POD/PODHelperJoints.h"
#include "Legacy/Base/Span.h"

#include <algorithm>
#include <functional>

namespace Assimp::Legacy::Output {
namespace {

bool IsNearlyOne(double scale) {
    constexpr double kUnnoticed = 1e-5;
    return std::abs(scale - 1) <= kUnnoticed;
}

bool HasScale(const Matrix &local) {
    const Vector scale = Pose::Of(local).mScale;
    return !IsNearlyOne(scale.x) || !IsNearlyOne(scale.y) || !IsNearlyOne(scale.z);
}

/// For each node, the scale that is to go from its world transform.
std::vector<double> ScalesToLeaveOut(const Draft &draft) {
    const NodeFlags joints = JointsOfRig(draft);
    const NodeFlags skeleton = WithAncestors(draft, BonesOf(draft));
    const std::vector<std::vector<std::size_t>> children = ChildrenOf(draft);
    std::vector<double> scales(draft.mNodes.size(), 1);
    for (std::vector<std::size_t> pending = children[0]; !pending.empty();) {
        const std::size_t index = pending.back();
        const DraftNode &node = draft.mNodes[index];
        pending.pop_back();
        pending.insert(pending.end(), children[index].begin(), children[index].end());
        const std::optional<double> own = POD::ScaleLeftOutOf(node.mLocal);
        if (own && joints[index] && !skeleton[index] && node.mMeshes.empty()) {
            scales[index] = scales[node.mParent] * (IsNearlyOne(*own) ? 1 : *own);
        }
    }
    return scales;
}

void MultiplyKeys(Span<aiVectorKey> keys, double factor) {
    for (aiVectorKey &key : keys) {
        key.mValue = Narrow(Widen(key.mValue) * factor);
    }
}

} // namespace

NodeFlags JointsOfRig(const Draft &draft) {
    NodeFlags needed = BonesOf(draft);
    if (std::find(needed.begin(), needed.end(), true) == needed.end()) {
        return needed;
    }
    const NodeFlags animated = AnimatedNodesOf(draft);
    std::transform(needed.begin(), needed.end(), animated.begin(), needed.begin(), std::logical_or<>());
    NodeFlags joints = WithAncestors(draft, needed);

    const std::vector<std::vector<std::size_t>> children = ChildrenOf(draft);
    const auto isJoint = [&](std::size_t node) -> bool { return joints[node]; };
    std::size_t armature = 0;
    for (std::size_t node = 0; !needed[node];) {
        armature = HasScale(draft.mNodes[node].mLocal) ? node : armature;
        if (std::count_if(children[node].begin(), children[node].end(), isJoint) != 1) {
            break;
        }
        node = *std::find_if(children[node].begin(), children[node].end(), isJoint);
    }
    for (; armature != 0; armature = draft.mNodes[armature].mParent) {
        joints[armature] = false;
    }
    return joints;
}

void UnscaleHelperJoints(Draft &draft, Context & /*context*/) {
    const std::vector<double> scales = ScalesToLeaveOut(draft);
    if (std::all_of(scales.begin(), scales.end(), [](double scale) { return scale == 1; })) {
        return;
    }
    const auto scaling = [](double scale) { return Pose{ {}, {}, Vector(scale) }.ToMatrix(); };
    for (std::size_t index = 1; index < scales.size(); ++index) {
        DraftNode &node = draft.mNodes[index];
        node.mLocal = scaling(scales[node.mParent]) * node.mLocal * scaling(1 / scales[index]);
    }
    const NodesByName nodes = IndexNodes(draft);
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const std::shared_ptr<aiAnimation> copy = CopyOf(*animation);
        for (aiNodeAnim *channel : SpanOf(copy->mChannels, copy->mNumChannels)) {
            if (const auto node = nodes.find(ViewOf(channel->mNodeName)); node != nodes.end() && node->second != 0) {
                const double above = scales[draft.mNodes[node->second].mParent];
                MultiplyKeys(SpanOf(channel->mPositionKeys, channel->mNumPositionKeys), above);
                MultiplyKeys(SpanOf(channel->mScalingKeys, channel->mNumScalingKeys), above / scales[node->second]);
            }
        }
        animation = copy;
    }
}

} // namespace Assimp::Legacy::Output
