// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Rotations as FBX has them: three angles in degrees, which turn about X, then Y, then Z.
#pragma once

#include "Legacy/Base/Math.h"

#include <vector>

namespace Assimp::Legacy::Output::Fbx {

/// Of all the angles that mean `rotation`, those nearest to `before`.
Vector AnglesOf(const Rotation &rotation, const Vector &before = {});

Rotation RotationOf(const Vector &angles);

struct AngleKey {
    double mSeconds;
    Vector mAngles;
};

/// Continues `curve`, which has a key, so that it turns to `rotation` by `seconds`. Readers blend each angle by itself,
/// which is not the straight way, so keys are added wherever the two would part by over a fifth of a degree.
void ExtendCurve(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation);

} // namespace Assimp::Legacy::Output::Fbx
