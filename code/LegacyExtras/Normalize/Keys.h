// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// glTF's step and cubic keys, as the linear ones that Assimp's scene has.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"

namespace Assimp::Legacy {

inline constexpr std::uint32_t kUsualFrameRate = 30;

/// A cubic key has the slope before it, its value, and the slope after it. Slopes are per second.
inline constexpr std::size_t kPartsOfCubicKey = 3;

struct Curve {
    std::vector<double> mTimes;
    std::vector<double> mValues;
    std::size_t mWidth; ///< The numbers in one value.
    bool mIsRotation;
};

/// With a jump just before each step.
Curve LinearFromSteps(const Curve &steps);

/// With a key at each frame. Counts those in `keysAdded`, and fails if that goes over kAnimationLimit.
Curve LinearFromCubic(const Curve &cubic, double ticksPerSecond, double framesPerSecond, std::uint64_t &keysAdded);

/// For a scene whose file was not rewritten, as in a fork. Assimp says which a node's keys are from 6.0.5 on; before,
/// it gives their values alone. With several morph targets, every version leaves slopes among a cubic key's weights.
void StraightenKeys(Draft &draft);

} // namespace Assimp::Legacy
