// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Animations.h"

#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Flatten/Sampling.h"

#include <algorithm>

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
    const Span<aiVectorKey> positions = Allocate(channel->mPositionKeys, channel->mNumPositionKeys, times.size());
    const Span<aiQuatKey> rotations = Allocate(channel->mRotationKeys, channel->mNumRotationKeys, times.size());
    const Span<aiVectorKey> scales = Allocate(channel->mScalingKeys, channel->mNumScalingKeys, times.size());
    ChannelSampler sampler(source, rest);
    for (std::size_t key = 0; key < times.size(); ++key) {
        const Pose pose = sampler.At(times[key]);
        const Rotation &turn = pose.mRotation;
        const double seconds = times[key] / tickRate;
        positions[key] = { seconds, Narrow(pose.mPosition) };
        rotations[key] = { seconds, aiQuaternion(Narrow(turn.w), Narrow(turn.x), Narrow(turn.y), Narrow(turn.z)) };
        scales[key] = { seconds, Narrow(pose.mScale) };
    }
    return channel;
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

} // namespace Assimp::Legacy::Output
