// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The poses of an animation's channel at any time.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Base/Transforms.h"

#include <assimp/anim.h>

namespace Assimp::Legacy {

/// The animation's ticks per second, or Assimp's default if it has none.
inline double TickRateOf(const aiAnimation &animation) {
    constexpr double kAssimpDefault = 25;
    const double rate = animation.mTicksPerSecond;
    return std::isfinite(rate) && rate > 0 ? rate : kAssimpDefault;
}

/// Calls `visit` with the time of each key, a track at a time.
template <class Visit>
void ForEachKeyTime(const aiNodeAnim &channel, Visit visit) {
    const auto visitAll = [&](const auto &keys) {
        for (const auto &key : keys) {
            visit(key.mTime);
        }
    };
    visitAll(SpanOf(channel.mPositionKeys, channel.mNumPositionKeys));
    visitAll(SpanOf(channel.mRotationKeys, channel.mNumRotationKeys));
    visitAll(SpanOf(channel.mScalingKeys, channel.mNumScalingKeys));
}

template <class Visit>
void ForEachKeyTime(const aiAnimation &animation, Visit visit) {
    for (const aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        ForEachKeyTime(*channel, visit);
    }
}

/// How far from a frame, in frames, a key may be and still count as on it. Files keep times in floats.
inline constexpr double kFrameTolerance = 0.01;

/// The first of the usual rates that puts every key on a frame, so that sampling loses nothing.
/// `forEachTime` calls its argument with the time of each key.
template <class ForEachTime>
std::uint32_t FrameRateFor(ForEachTime forEachTime, double ticksPerSecond, std::uint32_t preferred) {
    constexpr std::uint32_t kIfNoneFits = 60;
    const auto ownRate = static_cast<std::uint32_t>(ticksPerSecond <= 240 ? ticksPerSecond : 0);
    for (const std::uint32_t rate : { preferred, 24U, 25U, ownRate, 48U, 50U, 60U, 100U, 120U }) {
        bool fits = rate > 0;
        forEachTime([&](double time) {
            fits = fits && std::abs(std::remainder(time * rate / ticksPerSecond, 1)) <= kFrameTolerance;
        });
        if (fits) {
            return rate;
        }
    }
    return kIfNoneFits;
}

inline std::uint32_t FrameRateOf(const aiAnimation &animation, std::uint32_t preferred) {
    return FrameRateFor([&](auto visit) { ForEachKeyTime(animation, visit); }, TickRateOf(animation), preferred);
}

/// Reads a track at rising times. It holds still before its first key and after its last.
template <class Key, class Value>
class Track {
public:
    Track(const Key *keys, unsigned count, const Value &absent) : mKeys(SpanOf(keys, count)), mAbsent(absent) {}

    Value At(double time) {
        while (mNext < mKeys.size() && mKeys[mNext].mTime <= time) {
            ++mNext;
        }
        if (mKeys.empty()) {
            return mAbsent;
        }
        const Key &before = mKeys[mNext == 0 ? 0 : mNext - 1];
        if (mNext == 0 || mNext == mKeys.size() || before.mTime == time) {
            return ValueOf(before);
        }
        const Key &after = mKeys[mNext];
        return Blend(ValueOf(before), ValueOf(after), (time - before.mTime) / (after.mTime - before.mTime));
    }

private:
    static Vector ValueOf(const aiVectorKey &key) { return Widen(key.mValue); }
    static Rotation ValueOf(const aiQuatKey &key) { return Unit(Widen(key.mValue)); }
    static Vector Blend(const Vector &from, const Vector &to, double share) { return from + (to - from) * share; }
    static Rotation Blend(const Rotation &from, const Rotation &to, double share) { return Slerp(from, to, share); }

    Span<const Key> mKeys;
    Value mAbsent;
    std::size_t mNext = 0;
};

/// Reads a channel's three tracks at rising times, in ticks. One without keys has its value from `rest`.
class ChannelSampler {
public:
    ChannelSampler(const aiNodeAnim &channel, const Pose &rest) :
            mPositions(channel.mPositionKeys, channel.mNumPositionKeys, rest.mPosition),
            mRotations(channel.mRotationKeys, channel.mNumRotationKeys, rest.mRotation),
            mScales(channel.mScalingKeys, channel.mNumScalingKeys, rest.mScale) {}

    Pose At(double time) { return { mPositions.At(time), mRotations.At(time), mScales.At(time) }; }

private:
    Track<aiVectorKey, Vector> mPositions;
    Track<aiQuatKey, Rotation> mRotations;
    Track<aiVectorKey, Vector> mScales;
};

} // namespace Assimp::Legacy
