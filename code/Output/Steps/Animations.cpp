// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/GltfNotes.h"
#include "LegacyExtras/PODPutBack/PODHelperJoints.h"
#include "Output/Common/Hierarchy.h"

#include <assimp-legacy/keys.h>

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

namespace Assimp::Legacy::Output {
namespace {

std::vector<double> TimesOf(const aiNodeAnim &channel) {
    std::vector<double> times;
    ForEachKeyTime(channel, [&](double time) { times.push_back(std::isfinite(time) ? time : 0); });
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times.empty() ? std::vector<double>{ 0 } : times;
}

std::unique_ptr<aiNodeAnim> ChannelInSeconds(const aiNodeAnim &source, const Pose &rest, double tickRate) {
    const std::vector<double> times = TimesOf(source);
    auto channel = std::make_unique<aiNodeAnim>();
    channel->mNodeName = source.mNodeName;
    ChannelSampler sampler(source, rest);
    std::vector<Pose> poses(times.size());
    std::transform(times.begin(), times.end(), poses.begin(), [&](double time) { return sampler.At(time); });
    FillChannel(*channel, poses, [&](std::size_t key) { return times[key] / tickRate; });
    return channel;
}

// A rig as one armature in Blender, with one action for each animation.

bool IsNearlyOne(double scale) {
    constexpr double kUnnoticed = 1e-5;
    return std::abs(scale - 1) <= kUnnoticed;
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

/// The joints, but for the two nodes that share a shear: the POD exporter joins those again only if neither has keys.
NodeFlags JointsToKey(const Draft &draft) {
    NodeFlags joints = JointsOfRig(draft);
    for (std::size_t node = 1; node < joints.size(); ++node) {
        const std::size_t parent = draft.mNodes[node].mParent;
        if (FindText(draft.mNodes[parent].mMetadata.get(), AI_METADATA_POD_HELPER_FOR) == draft.mNodes[node].mName) {
            joints[node] = joints[parent] = false;
        }
    }
    return joints;
}

} // namespace

void TimesInSeconds(Draft &draft, Context & /*context*/) {
    const NodesByName nodes = IndexNodes(draft);
    for (Shared<aiAnimation> &source : draft.mAnimations) {
        const double tickRate = TickRateOf(*source);
        std::vector<std::unique_ptr<aiNodeAnim>> channels;
        for (const aiNodeAnim *channel : SpanOf(source->mChannels, source->mNumChannels)) {
            if (const auto node = nodes.find(ViewOf(channel->mNodeName)); node != nodes.end()) {
                channels.push_back(ChannelInSeconds(*channel, Pose::Of(draft.mNodes[node->second].mLocal), tickRate));
            }
        }
        const auto animation = std::make_shared<aiAnimation>();
        animation->mName = source->mName;
        animation->mTicksPerSecond = 1;
        animation->mDuration = source->mDuration / tickRate;
        MoveAll(channels, animation->mChannels, animation->mNumChannels);
        source = animation;
    }
}

void KeepFirstAnimation(Draft &draft, Context &context) {
    if (draft.mAnimations.size() > 1) {
        context.mJob.Log().Add("only the first of ", draft.mAnimations.size(), " animations is written");
        draft.mAnimations.resize(1);
    }
}

void UnscaleHelperJoints(Draft &draft, Context & /*context*/) {
    UnscaleJoints(draft, ScalesToLeaveOut(draft), true);
}

void KeyEveryJoint(Draft &draft, Context & /*context*/) {
    const NodeFlags joints = JointsToKey(draft);
    const auto count = static_cast<std::uint64_t>(std::count(joints.begin(), joints.end(), true));
    if (count == 0) {
        return;
    }
    kAnimationLimit.Check(count * draft.mAnimations.size());
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        std::set<std::string_view> keyed;
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            keyed.insert(ViewOf(channel->mNodeName));
        }
        std::vector<std::unique_ptr<aiNodeAnim>> channels;
        for (std::size_t node = 0; node < joints.size(); ++node) {
            if (joints[node] && keyed.count(draft.mNodes[node].mName) == 0) {
                aiNodeAnim &still = *channels.emplace_back(std::make_unique<aiNodeAnim>());
                still.mNodeName = draft.mNodes[node].mName;
                FillChannel(still, { Pose::Of(draft.mNodes[node].mLocal) }, [](std::size_t) { return 0.0; });
            }
        }
        if (!channels.empty()) {
            aiAnimation &whole = Writable(animation);
            MoveAll(channels, whole.mChannels, whole.mNumChannels);
        }
    }
}

} // namespace Assimp::Legacy::Output
