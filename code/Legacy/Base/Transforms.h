// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Rotations, matrices and poses in double precision.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Span.h"

#include <array>
#include <vector>

#include <assimp/anim.h>

namespace Assimp::Legacy {

using Matrix = aiMatrix4x4t<double>;
using Rotation = aiQuaterniont<double>;

inline constexpr double kRadiansPerDegree = AI_MATH_PI / 180;

inline Rotation Widen(const aiQuaternion &q) {
    return { q.w, q.x, q.y, q.z };
}

inline aiQuaternion Narrow(const Rotation &q) {
    return { Narrow(q.w), Narrow(q.x), Narrow(q.y), Narrow(q.z) };
}

inline std::array<float, 4> ToFloats(const Rotation &q) {
    return { ToFloat(q.x), ToFloat(q.y), ToFloat(q.z), ToFloat(q.w) };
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

/// Each node's place in the world, given what `localOf` says for its index. The nodes may be in any order, and one
/// whose mParent is no index among them has none.
template <class Node, class LocalOf>
std::vector<Matrix> WorldMatrices(const std::vector<Node> &nodes, LocalOf localOf) {
    const auto parentOf = [&](std::size_t node) { return static_cast<std::size_t>(nodes[node].mParent); };
    std::vector<Matrix> worlds(nodes.size());
    std::vector<bool> isSeen(nodes.size());
    std::vector<std::size_t> path;
    for (std::size_t start = 0; start < nodes.size(); ++start) {
        for (std::size_t node = start; node < nodes.size() && !isSeen[node]; node = parentOf(node)) {
            isSeen[path.emplace_back(node)] = true;
        }
        for (; !path.empty(); path.pop_back()) {
            const std::size_t node = path.back();
            worlds[node] = parentOf(node) < nodes.size() ? worlds[parentOf(node)] * localOf(node) : localOf(node);
        }
    }
    return worlds;
}

/// The 16 numbers as glTF, FBX and POD list them.
inline std::array<double, 16> ByColumns(const Matrix &m) {
    return { m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4 };
}

inline Matrix Scaling(const Vector &scale) {
    return Pose{ {}, {}, scale }.ToMatrix();
}

/// Gives each of the channel's three tracks a key for each of `poses`, at the time that `timeOf` has for its index.
template <class TimeOf>
void FillChannel(aiNodeAnim &channel, const std::vector<Pose> &poses, TimeOf timeOf) {
    const auto fill = [&](auto *&keys, unsigned &count, auto Pose::*part) {
        Allocate(keys, count, poses.size());
        for (std::size_t key = 0; key < poses.size(); ++key) {
            keys[key] = { timeOf(key), Narrow(poses[key].*part) };
        }
    };
    fill(channel.mPositionKeys, channel.mNumPositionKeys, &Pose::mPosition);
    fill(channel.mRotationKeys, channel.mNumRotationKeys, &Pose::mRotation);
    fill(channel.mScalingKeys, channel.mNumScalingKeys, &Pose::mScale);
}

} // namespace Assimp::Legacy
