// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exact orientation of three points in a plane.
#pragma once

#include <cmath>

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

} // namespace Assimp::Legacy
