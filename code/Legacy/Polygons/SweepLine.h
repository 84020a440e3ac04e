// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The sweep line behind Triangulate().
#pragma once

#include "Legacy/Polygons/Orientation.h"
#include "Legacy/Polygons/Triangulator.h"

#include <optional>

namespace Assimp::Legacy {

/// Counter-clockwise triangles for what the contours enclose an odd number of times.
/// Nothing if they cross so often that untangling them would take more than linear work.
std::optional<Triangulation> SweepContours(Span<const Point> points, Span<const std::uint32_t> ends);

} // namespace Assimp::Legacy
