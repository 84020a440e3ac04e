// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfAnimations.h"

#include "Legacy/Base/Unicode.h"
#include "Legacy/Flatten/Sampling.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Gltf {
namespace {

std::array<float, 3> OutputOf(const aiVectorKey &key) {
    return FloatsOf(Widen(key.mValue));
}

std::array<float, 4> OutputOf(const aiQuatKey &key) {
    return FloatsOf(Unit(Widen(key.mValue)));
}

class TrackWriter {
public:
    explicit TrackWriter(Data &data) : mData(data) {}

    /// Adds a sampler and a channel to `animation`, if there are any keys.
    template <class Key>
    void Add(Span<Key> keys, double tickRate, std::size_t node, const char *path, tinygltf::Animation &animation) {
        const auto differs = [&](const Key &key) { return key.mValue != keys[0].mValue; };
        const bool isStill = std::none_of(keys.begin(), keys.end(), differs);
        std::vector<const Key *> kept;
        std::vector<float> seconds;
        for (const Key &key : keys) {
            const float time = std::max(ToFloat(key.mTime / tickRate), 0.0F);
            const bool matters = !isStill || &key == keys.end() - 1;
            if (seconds.empty() || (matters && time > seconds.back())) {
                kept.push_back(&key);
                seconds.push_back(time);
            }
        }
        if (kept.empty()) {
            return;
        }
        tinygltf::AnimationSampler sampler;
        sampler.input = InputFor(seconds);
        sampler.output = mData.AddAccessor(kept.size(), Use::Other, [&](std::size_t i) { return OutputOf(*kept[i]); });
        tinygltf::AnimationChannel &channel = animation.channels.emplace_back();
        channel.sampler = Append(animation.samplers, std::move(sampler));
        channel.target_node = static_cast<int>(node);
        channel.target_path = path;
    }

private:
    int InputFor(const std::vector<float> &seconds) {
        const auto [input, isNew] = mInputs.try_emplace(seconds);
        if (isNew) {
            input->second = mData.AddAccessor(
                    seconds.size(), Use::Other, [&](std::size_t i) { return std::array{ seconds[i] }; });
            mData.Bound(input->second);
        }
        return input->second;
    }

    Data &mData;
    std::map<std::vector<float>, int> mInputs;
};

} // namespace

void AddAnimations(const Draft &draft, const NodesByName &nodes, tinygltf::Model &model, Data &data) {
    TrackWriter tracks(data);
    for (const Shared<aiAnimation> &source : draft.mAnimations) {
        const double rate = TickRateOf(*source);
        tinygltf::Animation animation;
        animation.name = ToUtf8(ViewOf(source->mName));
        for (const aiNodeAnim *channel : SpanOf(source->mChannels, source->mNumChannels)) {
            if (const auto found = nodes.find(ViewOf(channel->mNodeName)); found != nodes.end()) {
                const std::size_t node = found->second;
                tracks.Add(SpanOf(channel->mPositionKeys, channel->mNumPositionKeys), rate, node, "translation",
                        animation);
                tracks.Add(
                        SpanOf(channel->mRotationKeys, channel->mNumRotationKeys), rate, node, "rotation", animation);
                tracks.Add(SpanOf(channel->mScalingKeys, channel->mNumScalingKeys), rate, node, "scale", animation);
            }
        }
        if (!animation.channels.empty()) {
            model.animations.push_back(std::move(animation));
        }
    }
}

} // namespace Assimp::Legacy::Output::Gltf
