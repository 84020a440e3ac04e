// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/Interpolation.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/Sampling.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

enum class KeyKind { Linear, Step, Cubic };

/// The field came with Assimp 5.4.3.
template <class Key, class = void>
constexpr bool kKeysHaveKinds = false;
template <class Key>
constexpr bool kKeysHaveKinds<Key, std::void_t<decltype(Key::mInterpolation)>> = true;

/// A cubic key comes as three at one time: the slope before it, its value, and the slope after it.
constexpr std::size_t kPartsOfCubicKey = 3;

template <class Key>
KeyKind KindOfTrack(const Key *keys, unsigned count) {
    if constexpr (kKeysHaveKinds<Key>) {
        using Kind = decltype(Key::mInterpolation);
        if (count > 1 && keys->mInterpolation == Kind::aiAnimInterpolation_Step) {
            return KeyKind::Step;
        }
        if (count > 1 && count % kPartsOfCubicKey == 0 &&
                keys->mInterpolation == Kind::aiAnimInterpolation_Cubic_Spline) {
            return KeyKind::Cubic;
        }
    }
    return KeyKind::Linear;
}

bool IsLinear(const aiNodeAnim *channel) {
    return KindOfTrack(channel->mPositionKeys, channel->mNumPositionKeys) == KeyKind::Linear &&
           KindOfTrack(channel->mRotationKeys, channel->mNumRotationKeys) == KeyKind::Linear &&
           KindOfTrack(channel->mScalingKeys, channel->mNumScalingKeys) == KeyKind::Linear;
}

template <class Key>
std::vector<Key> LinearFromSteps(Span<const Key> steps) {
    // A file keeps times in floats, so a frame that is meant to be on a key can be just before it. The jump is over by
    // then, and its two ends are still different floats.
    constexpr double kShareOfTime = 3e-7;
    std::vector<Key> keys;
    for (const Key &step : steps) {
        const double moment = std::abs(step.mTime) * kShareOfTime;
        if (!keys.empty() && keys.back().mValue != step.mValue && keys.back().mTime < step.mTime - 2 * moment) {
            keys.push_back(Key(step.mTime - 2 * moment, keys.back().mValue));
            keys.emplace_back(step.mTime - moment, step.mValue);
        }
        keys.emplace_back(step.mTime, step.mValue);
    }
    return keys;
}

/// For a value, the slope after it, the slope before the next value, and that value. Slopes are per second.
using HermiteWeights = std::array<double, 4>;

HermiteWeights HermiteWeightsAt(double share, double seconds) {
    const double left = 1 - share;
    return { left * left * (1 + 2 * share), seconds * share * left * left, -seconds * share * share * left,
        share * share * (1 + 2 * left) };
}

aiVector3D WeightedSum(Span<const aiVectorKey> parts, const HermiteWeights &weights) {
    Vector sum;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        sum += Widen(parts[i].mValue) * weights[i];
    }
    return Narrow(sum);
}

aiQuaternion WeightedSum(Span<const aiQuatKey> parts, const HermiteWeights &weights) {
    Rotation sum(0, 0, 0, 0);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const aiQuaternion &q = parts[i].mValue;
        const double weight = weights[i];
        sum = Rotation(sum.w + q.w * weight, sum.x + q.x * weight, sum.y + q.y * weight, sum.z + q.z * weight);
    }
    const Rotation unit = Unit(sum);
    return { Narrow(unit.w), Narrow(unit.x), Narrow(unit.y), Narrow(unit.z) };
}

constexpr std::uint32_t kUsualFrameRate = 30;

/// Replaces the tracks of one animation. Curves get their keys at a rate that has all other keys on its frames too.
class Straightener {
public:
    Straightener(const aiAnimation &animation, std::uint64_t &keysAdded) :
            mTicksPerSecond(TickRateOf(animation)),
            mTicksPerFrame(mTicksPerSecond / FrameRateOf(animation, kUsualFrameRate)), mKeysAdded(keysAdded) {}

    template <class Key>
    void Straighten(Key *&track, unsigned &count) {
        const KeyKind kind = KindOfTrack(track, count);
        if (kind == KeyKind::Linear) {
            return;
        }
        const Span<const Key> given(track, count);
        const std::vector<Key> keys = kind == KeyKind::Step ? LinearFromSteps(given) : LinearFromCurve(given);
        delete[] std::exchange(track, new Key[keys.size()]);
        std::copy(keys.begin(), keys.end(), track);
        count = static_cast<unsigned>(keys.size());
    }

private:
    template <class Key>
    std::vector<Key> LinearFromCurve(Span<const Key> parts) {
        std::vector<Key> keys;
        for (std::size_t value = 1; value < parts.size(); value += kPartsOfCubicKey) {
            keys.emplace_back(parts[value].mTime, parts[value].mValue);
            if (value + kPartsOfCubicKey < parts.size()) {
                AddFramesWithin(parts.Slice(value, kPartsOfCubicKey + 1), keys);
            }
        }
        return keys;
    }

    template <class Key>
    void AddFramesWithin(Span<const Key> parts, std::vector<Key> &keys) {
        const double start = parts[0].mTime;
        const double length = parts[kPartsOfCubicKey].mTime - start;
        const double first = std::floor(start / mTicksPerFrame + kFrameTolerance) + 1;
        const double frames = std::ceil((start + length) / mTicksPerFrame - kFrameTolerance) - first;
        const auto count = static_cast<std::uint64_t>(frames > 0 ? std::min(frames, 1e18) : 0);
        kAnimationLimit.Check(mKeysAdded += count);
        for (std::uint64_t i = 0; i < count; ++i) {
            const double time = (first + static_cast<double>(i)) * mTicksPerFrame;
            const HermiteWeights weights = HermiteWeightsAt((time - start) / length, length / mTicksPerSecond);
            keys.emplace_back(time, WeightedSum(parts, weights));
        }
    }

    double mTicksPerSecond;
    double mTicksPerFrame;
    std::uint64_t &mKeysAdded;
};

/// Of a cubic key's three numbers for each target, Assimp drops only the very first and the very last.
void DropTangents(aiMeshMorphKey &key, unsigned targets) {
    if (targets > 1 && key.mNumValuesAndWeights == kPartsOfCubicKey * targets - 2) {
        std::copy_n(key.mWeights + targets - 1, targets, key.mWeights);
        key.mNumValuesAndWeights = targets;
    }
}

unsigned MorphTargetCountOf(const DraftNode &node, const Draft &draft) {
    return node.mMeshes.empty() ? 0 : draft.mMeshes[node.mMeshes.front()]->mNumAnimMeshes;
}

} // namespace

void StraightenKeys(Draft &draft) {
    std::uint64_t keysAdded = 0;
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const Span<aiNodeAnim *> channels = SpanOf(animation->mChannels, animation->mNumChannels);
        if (std::all_of(channels.begin(), channels.end(), IsLinear)) {
            continue;
        }
        Straightener straightener(*animation, keysAdded);
        const std::shared_ptr<aiAnimation> linear = CopyOf(*animation);
        for (aiNodeAnim *const channel : SpanOf(linear->mChannels, linear->mNumChannels)) {
            straightener.Straighten(channel->mPositionKeys, channel->mNumPositionKeys);
            straightener.Straighten(channel->mRotationKeys, channel->mNumRotationKeys);
            straightener.Straighten(channel->mScalingKeys, channel->mNumScalingKeys);
        }
        animation = linear;
    }
}

void DropMorphTangents(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        if (animation->mNumMorphMeshChannels == 0) {
            continue;
        }
        const std::shared_ptr<aiAnimation> mended = CopyOf(*animation);
        for (aiMeshMorphAnim *const channel : SpanOf(mended->mMorphMeshChannels, mended->mNumMorphMeshChannels)) {
            const auto node = nodes.find(ViewOf(channel->mName));
            const unsigned targets = node != nodes.end() ? MorphTargetCountOf(draft.mNodes[node->second], draft) : 0;
            for (aiMeshMorphKey &key : SpanOf(channel->mKeys, channel->mNumKeys)) {
                DropTangents(key, targets);
            }
        }
        animation = mended;
    }
}

} // namespace Assimp::Legacy
