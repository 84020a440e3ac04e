// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Rotations, matrices and poses in double precision.
#pragma once

#include "Legacy/Base/Math.h"

namespace Assimp::Legacy {

using Matrix = aiMatrix4x4t<double>;
using Rotation = aiQuaterniont<double>;

inline Rotation Widen(const aiQuaternion &q) {
    return { q.w, q.x, q.y, q.z };
}

Matrix Widen(const aiMatrix4x4 &matrix);

aiMatrix4x4 Narrow(const Matrix &matrix);

bool IsFinite(const aiMatrix4x4 &matrix);

/// `q` at unit length; no rotation if it is zero.
Rotation Unit(const Rotation &q);

/// Applies `matrix` without its translation.
inline Vector TransformDirection(const Matrix &m, const Vector &v) {
    return { m.a1 * v.x + m.a2 * v.y + m.a3 * v.z, m.b1 * v.x + m.b2 * v.y + m.b3 * v.z,
        m.c1 * v.x + m.c2 * v.y + m.c3 * v.z };
}

inline Vector OriginOf(const Matrix &m) {
    return { m.a4, m.b4, m.c4 };
}

/// The matrix whose columns are the images of the three axes and the origin.
Matrix FromColumns(const Vector &x, const Vector &y, const Vector &z, const Vector &origin = {});

bool Mirrors(const Matrix &matrix);

std::optional<Matrix> Inverse(const Matrix &matrix);

/// What `matrix` does to normals, scaled so that a uniform scale leaves their length alone.
Matrix NormalMatrix(const Matrix &matrix);

/// A unit vector at right angles to the unit vector `axis`, as near to `hint` as there is one.
Vector Perpendicular(const Vector &axis, const Vector &hint);

/// Goes the short way round.
Rotation Slerp(const Rotation &from, const Rotation &to, double share);

inline double Dot(const Rotation &a, const Rotation &b) {
    return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

/// A transform that scales, then rotates, then moves.
struct Pose {
    Vector mPosition;
    Rotation mRotation;
    Vector mScale{ 1, 1, 1 };

    /// The nearest pose. Its rotation is a true one even where an axis is scaled to nothing.
    static Pose Of(const Matrix &matrix);

    /// In Assimp 5.2 to 6.0, the constructor from these three scales after it rotates.
    Matrix ToMatrix() const;

    /// Whether ToMatrix() is `matrix` but for rounding, as it is unless that shears.
    bool Matches(const Matrix &matrix) const;
};

} // namespace Assimp::Legacy
