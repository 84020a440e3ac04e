// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Keys.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/Sampling.h"

#include <numeric>
#include <utility>

namespace Assimp::Legacy {
namespace {

Span<const double> ValueAt(const Curve &curve, std::size_t index) {
    return { &curve.mValues[index * curve.mWidth], curve.mWidth };
}

void AddKey(Curve &curve, double time, Span<const double> value) {
    curve.mTimes.push_back(time);
    curve.mValues.insert(curve.mValues.end(), value.begin(), value.end());
}

/// The curve between `key` and the next, a `share` of the way through its `seconds`.
std::vector<double> HermiteValue(const Curve &cubic, std::size_t key, double share, double seconds) {
    const double left = 1 - share;
    // For the key's value, the slope after it, the slope before the next value, and that value.
    const std::array weights{ left * left * (1 + 2 * share), seconds * share * left * left,
        -seconds * share * share * left, share * share * (1 + 2 * left) };
    std::vector<double> sum(cubic.mWidth);
    for (std::size_t i = 0; i < weights.size() * sum.size(); ++i) {
        sum[i % sum.size()] += weights[i / sum.size()] * cubic.mValues[(key * kPartsOfCubicKey + 1) * sum.size() + i];
    }
    const double length =
            cubic.mIsRotation ? std::sqrt(std::inner_product(sum.begin(), sum.end(), sum.begin(), 0.0)) : 0;
    for (double &number : sum) {
        number /= length > 0 ? length : 1;
    }
    return sum;
}

// Assimp's keys. It gives a cubic one as three at one time.

enum class KeyKind { Linear, Step, Cubic };

/// The field came with Assimp 5.4.3.
template <class Key, class = void>
constexpr bool kKeysHaveKinds = false;
template <class Key>
constexpr bool kKeysHaveKinds<Key, std::void_t<decltype(Key::mInterpolation)>> = true;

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

std::array<ai_real *, 3> NumbersOf(aiVector3D &v) {
    return { &v.x, &v.y, &v.z };
}

std::array<ai_real *, 4> NumbersOf(aiQuaternion &q) {
    return { &q.x, &q.y, &q.z, &q.w };
}

template <class Key>
void Straighten(Key *&track, unsigned &count, const std::function<Curve(const Curve &)> &fromCubic) {
    const KeyKind kind = KindOfTrack(track, count);
    if (kind == KeyKind::Linear) {
        return;
    }
    Curve curve{ {}, {}, NumbersOf(track->mValue).size(), std::is_same_v<Key, aiQuatKey> };
    for (unsigned key = 0; key < count; ++key) {
        if (kind == KeyKind::Step || key % kPartsOfCubicKey == 0) {
            curve.mTimes.push_back(track[key].mTime);
        }
        for (const ai_real *number : NumbersOf(track[key].mValue)) {
            curve.mValues.push_back(*number);
        }
    }
    curve = kind == KeyKind::Step ? LinearFromSteps(curve) : fromCubic(curve);
    delete[] std::exchange(track, nullptr);
    Allocate(track, count, curve.mTimes.size());
    auto value = curve.mValues.begin();
    for (unsigned key = 0; key < count; ++key) {
        track[key].mTime = curve.mTimes[key];
        for (ai_real *number : NumbersOf(track[key].mValue)) {
            *number = Narrow(*value++);
        }
    }
}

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

Curve LinearFromSteps(const Curve &steps) {
    // A file keeps times in floats, so a frame that is meant to be on a key can be just before it. The jump is over by
    // then, and its two ends are still different floats.
    constexpr double kShareOfTime = 3e-7;
    Curve linear{ {}, {}, steps.mWidth, steps.mIsRotation };
    for (std::size_t key = 0; key < steps.mTimes.size(); ++key) {
        const double time = steps.mTimes[key];
        const double moment = std::abs(time) * kShareOfTime;
        const Span<const double> value = ValueAt(steps, key);
        const Span<const double> before = ValueAt(steps, key > 0 ? key - 1 : 0);
        if (!std::equal(value.begin(), value.end(), before.begin()) && key > 0 &&
                steps.mTimes[key - 1] < time - 2 * moment) {
            AddKey(linear, time - 2 * moment, before);
            AddKey(linear, time - moment, value);
        }
        AddKey(linear, time, value);
    }
    return linear;
}

Curve LinearFromCubic(const Curve &cubic, double ticksPerSecond, double framesPerSecond, std::uint64_t &keysAdded) {
    const double ticksPerFrame = ticksPerSecond / framesPerSecond;
    Curve linear{ {}, {}, cubic.mWidth, cubic.mIsRotation };
    for (std::size_t key = 0; key < cubic.mTimes.size(); ++key) {
        const double start = cubic.mTimes[key];
        const double length = cubic.mTimes[std::min(key + 1, cubic.mTimes.size() - 1)] - start;
        AddKey(linear, start, ValueAt(cubic, key * kPartsOfCubicKey + 1));
        const double first = std::floor(start / ticksPerFrame + kFrameTolerance) + 1;
        const double frames = std::ceil((start + length) / ticksPerFrame - kFrameTolerance) - first;
        const auto count = static_cast<std::uint64_t>(frames > 0 ? std::min(frames, 1e9) : 0);
        kAnimationLimit.Check(keysAdded += count * ((cubic.mWidth + 3) / 4));
        for (std::uint64_t i = 0; i < count; ++i) {
            const double time = (first + static_cast<double>(i)) * ticksPerFrame;
            AddKey(linear, time, HermiteValue(cubic, key, (time - start) / length, length / ticksPerSecond));
        }
    }
    return linear;
}

void StraightenKeys(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    std::uint64_t keysAdded = 0;
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const Span<aiNodeAnim *> channels = SpanOf(animation->mChannels, animation->mNumChannels);
        if (std::all_of(channels.begin(), channels.end(), IsLinear) && animation->mNumMorphMeshChannels == 0) {
            continue;
        }
        // Curves get their keys at a rate that has all other keys on its frames too.
        const double rate = FrameRateOf(*animation, kUsualFrameRate);
        const aiAnimation &linear = Writable(animation);
        const auto fromCubic = [&](const Curve &cubic) {
            return LinearFromCubic(cubic, TickRateOf(linear), rate, keysAdded);
        };
        for (aiNodeAnim *const channel : SpanOf(linear.mChannels, linear.mNumChannels)) {
            Straighten(channel->mPositionKeys, channel->mNumPositionKeys, fromCubic);
            Straighten(channel->mRotationKeys, channel->mNumRotationKeys, fromCubic);
            Straighten(channel->mScalingKeys, channel->mNumScalingKeys, fromCubic);
        }
        for (aiMeshMorphAnim *const channel : SpanOf(linear.mMorphMeshChannels, linear.mNumMorphMeshChannels)) {
            const auto node = nodes.find(ViewOf(channel->mName));
            const unsigned targets = node != nodes.end() ? MorphTargetCountOf(draft.mNodes[node->second], draft) : 0;
            for (aiMeshMorphKey &key : SpanOf(channel->mKeys, channel->mNumKeys)) {
                DropTangents(key, targets);
            }
        }
    }
}

} // namespace Assimp::Legacy
