// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Removes triangles that have area only through rounding.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Polygons/Orientation.h"
#include "Legacy/Polygons/Triangulator.h"

namespace Assimp::Legacy {

/// Points that were on one line are not quite so once rounded, and a triangle of three of them may face any way
/// in space. This swaps such a triangle's longest edge for the other diagonal, where that is no contour's edge.
/// `points` are the `corners` as projected for `triangles`, and `normal` is the polygon's. The work is linear.
void FlipSlivers(Span<const aiVector3D> corners, Span<const Point> points, const Vector &normal,
        std::vector<Triangle> &triangles);

} // namespace Assimp::Legacy
