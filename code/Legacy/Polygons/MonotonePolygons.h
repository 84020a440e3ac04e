// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Triangulates polygons that a line sweeping from left to right meets in one piece, as their points arrive.
#pragma once

#include "Legacy/Polygons/Orientation.h"
#include "Legacy/Polygons/Triangulator.h"

namespace Assimp::Legacy {

class MonotonePolygons {
public:
    enum class Side : std::uint8_t { Lower, Upper };

    /// What is left of one polygon: a chain of points that cannot be cut off yet.
    struct Polygon {
        std::uint32_t mTop = UINT32_MAX;
        Side mSide = Side::Lower; ///< Where its latest point lies.

        bool Exists() const { return mTop != UINT32_MAX; }
    };

    /// Counter-clockwise triangles of `points` go to `triangles`.
    MonotonePolygons(Span<const Point> points, std::vector<Triangle> &triangles) :
            mPoints(points), mTriangles(triangles) {}

    Polygon Start(std::uint32_t point) { return { Push(point, UINT32_MAX), Side::Lower }; }
    std::uint32_t LatestPoint(const Polygon &polygon) const { return mLinks[polygon.mTop].mPoint; }

    void Add(Polygon &polygon, std::uint32_t point, Side side);

    /// Ends the polygon at `point`, where its two sides meet.
    void Close(const Polygon &polygon, std::uint32_t point);

private:
    struct Link {
        std::uint32_t mPoint;
        std::uint32_t mBelow;
    };

    std::uint32_t Push(std::uint32_t point, std::uint32_t below);

    /// Makes the triangle of `point` and the chain's edge at `link`, if that faces the right way.
    bool Cut(std::uint32_t link, Side side, std::uint32_t point);

    Span<const Point> mPoints;
    std::vector<Triangle> &mTriangles;
    std::vector<Link> mLinks;
};

} // namespace Assimp::Legacy
