// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Tells an edit from an editor's rounding.
#pragma once

#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::POD::PutBack {

/// Blender keeps a bone as a head, a tail and a roll, in floats, which loses up to a tenth of a degree.
inline constexpr double kRadiansOfRounding = 3e-3;
inline constexpr double kShareOfRounding = 5e-4;

/// How one pose differs from another, track by track.
struct Difference {
    Vector mPosition;
    Rotation mRotation; ///< In the old pose's own space.
    Vector mScale;

    static Difference Between(const Pose &old, const Pose &edited);
    Pose AppliedTo(const Pose &old) const;
};

/// `slack` is RigNode::mSlack.
bool IsSamePosition(const Vector &a, const Vector &b, double slack);
bool IsSameRotation(const Rotation &a, const Rotation &b);
bool IsSameScale(const Vector &a, const Vector &b);

/// Whether the two turn, scale and shear alike.
bool HaveSameAxes(const Matrix &a, const Matrix &b);

inline bool IsSameTransform(const Matrix &a, const Matrix &b, double slack) {
    return HaveSameAxes(a, b) && IsSamePosition(OriginOf(a), OriginOf(b), slack);
}

inline Matrix Scaling(const Vector &scale) {
    return Pose{ {}, {}, scale }.ToMatrix();
}

/// As Pose::Of(), but with the signs of the scale that `like` has, so that the rotations can be compared.
Pose PoseLike(const Matrix &matrix, const Pose &like);

} // namespace Assimp::Legacy::POD::PutBack
