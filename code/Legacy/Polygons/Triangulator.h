// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Triangles for a polygon in any plane, with holes and islands to any depth.
#pragma once

#include "Legacy/Base/Span.h"

#include <assimp/types.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace Assimp::Legacy {

struct Point {
    double mX;
    double mY;

    bool operator==(const Point &other) const { return mX == other.mX && mY == other.mY; }
    bool operator<(const Point &other) const { return mX != other.mX ? mX < other.mX : mY < other.mY; }
};

/// As Orientation(), by arithmetic that rounds nothing.
int ExactOrientation(const Point &a, const Point &b, const Point &c);

/// 1 if a, b, c turn counter-clockwise, -1 if clockwise, and 0 if they lie on one line.
/// It is exact unless a product of two coordinates overflows or underflows, which floats cannot make happen.
inline int Orientation(const Point &a, const Point &b, const Point &c) {
    constexpr double kRoundingBound = 4e-16;
    const double left = (b.mX - a.mX) * (c.mY - a.mY);
    const double right = (b.mY - a.mY) * (c.mX - a.mX);
    const double bound = kRoundingBound * (std::abs(left) + std::abs(right));
    if (std::abs(left - right) > bound) {
        return left > right ? 1 : -1;
    }
    return bound == 0 ? 0 : ExactOrientation(a, b, c);
}

/// Three places in the list of corners, by which the caller finds vertices and anything else that a corner has.
using Triangle = std::array<std::uint32_t, 3>;

struct Triangulation {
    std::vector<Triangle> mTriangles;

    /// False if the contours touch, cross, repeat a point, have no area or stray outside the first.
    /// Touching costs nothing: the triangles still cover just what is solid. Where edges cross, one is bent
    /// to a nearby corner, since no vertex is ever added.
    bool mSound = true;
};

/// `corners` has the finite positions of all contours, the outer first; `ends` says where each stops.
/// Inner contours come in any order and direction, and the even-odd rule decides what is solid.
/// Every triangle faces as the outer contour does. Takes O(n log n) time.
Triangulation Triangulate(Span<const aiVector3D> corners, Span<const std::uint32_t> ends);

/// As Triangulate(), for one face of three corners or more.
Triangulation TriangulateContour(const aiVector3D *positions, Span<const unsigned> face);

/// Whether a face of three corners or more, seen from its front, turns left at every corner and goes round once.
bool IsConvex(const aiVector3D *positions, Span<const unsigned> face);

/// Appends at least one triangle for a face of three corners or more. A convex face becomes a fan.
void TriangulateFace(const aiVector3D *positions, Span<const unsigned> face, std::vector<Triangle> &triangles);

} // namespace Assimp::Legacy
