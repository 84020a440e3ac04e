// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfAnimations.h"

#include "Legacy/Flatten/Sampling.h"
#include "Output/Draft/Keys.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

std::array<float, 3> OutputOf(const aiVectorKey &key) {
    return FloatsOf(Widen(key.mValue));
}

std::array<float, 4> OutputOf(const aiQuatKey &key) {
    return FloatsOf(Unit(Widen(key.mValue)));
}

/// The accessor of each list of times, which most tracks share.
using Inputs = std::map<std::vector<float>, int>;

class AnimationWriter {
public:
    AnimationWriter(const aiAnimation &source, Inputs &inputs, Asset &asset) :
            mSource(source), mInputs(inputs), mAsset(asset) {}

    void Write(const NodesByName &nodes) {
        for (const aiNodeAnim *channel : SpanOf(mSource.mChannels, mSource.mNumChannels)) {
            if (const auto found = nodes.find(ViewOf(channel->mNodeName)); found != nodes.end()) {
                AddTrack(SpanOf(channel->mPositionKeys, channel->mNumPositionKeys), found->second, "translation");
                AddTrack(SpanOf(channel->mRotationKeys, channel->mNumRotationKeys), found->second, "rotation");
                AddTrack(SpanOf(channel->mScalingKeys, channel->mNumScalingKeys), found->second, "scale");
            }
        }
        if (!mChannels.empty()) {
            mAsset.mAnimations.Add([&](Json &animation) {
                animation.Member("name", ViewOf(mSource.mName));
                animation.Member("samplers", mSamplers);
                animation.Member("channels", mChannels);
            });
        }
    }

private:
    template <class Key>
    void AddTrack(Span<Key> keys, std::size_t node, const char *path) {
        const double tickRate = TickRateOf(mSource);
        const auto [seconds, kept] =
                KeysThatMatter(keys, [&](double ticks) { return std::max(ToFloat(ticks / tickRate), 0.0F); });
        if (kept.empty()) {
            return;
        }
        const auto outputAt = [&values = kept](std::size_t key) { return OutputOf(*values[key]); };
        const int input = InputFor(seconds);
        const int sampler = mSamplers.Add([&, count = kept.size()](Json &json) {
            json.Member("input", input);
            json.Member("output", mAsset.AddAccessor(count, Use::Other, outputAt));
        });
        mChannels.Add([&](Json &channel) {
            channel.Member("sampler", sampler);
            channel.Member("target", [&](Json &target) {
                target.Member("node", node);
                target.Member("path", path);
            });
        });
    }

    int InputFor(const std::vector<float> &seconds) {
        const auto [input, isNew] = mInputs.try_emplace(seconds);
        if (isNew) {
            const auto timeAt = [&](std::size_t key) { return std::array{ seconds[key] }; };
            input->second = mAsset.AddAccessor(seconds.size(), Use::Other, timeAt, Bounds::Stated);
        }
        return input->second;
    }

    const aiAnimation &mSource;
    Inputs &mInputs;
    Asset &mAsset;
    JsonList mSamplers;
    JsonList mChannels;
};

} // namespace

void AddAnimations(const Draft &draft, const NodesByName &nodes, Asset &asset) {
    Inputs inputs;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        AnimationWriter(*animation, inputs, asset).Write(nodes);
    }
}

} // namespace Assimp::Legacy::Output::Gltf
