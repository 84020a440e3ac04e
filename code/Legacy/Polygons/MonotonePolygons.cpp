// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/MonotonePolygons.h"

namespace Assimp::Legacy {

void MonotonePolygons::Add(Polygon &polygon, std::uint32_t point, Side side) {
    std::uint32_t link = polygon.mTop;
    if (side != polygon.mSide) {
        // From the other side the whole chain is in sight.
        Close(polygon, point);
        mLinks[link].mBelow = UINT32_MAX;
    }
    while (mLinks[link].mBelow != UINT32_MAX && Cut(link, side, point)) {
        link = mLinks[link].mBelow;
    }
    polygon = { Push(point, link), side };
}

void MonotonePolygons::Close(const Polygon &polygon, std::uint32_t point) {
    for (std::uint32_t link = polygon.mTop; mLinks[link].mBelow != UINT32_MAX; link = mLinks[link].mBelow) {
        Cut(link, polygon.mSide, point);
    }
}

std::uint32_t MonotonePolygons::Push(std::uint32_t point, std::uint32_t below) {
    mLinks.push_back({ point, below });
    return static_cast<std::uint32_t>(mLinks.size() - 1);
}

bool MonotonePolygons::Cut(std::uint32_t link, Side side, std::uint32_t point) {
    Triangle triangle{ mLinks[mLinks[link].mBelow].mPoint, mLinks[link].mPoint, point };
    if (side == Side::Upper) {
        std::swap(triangle[0], triangle[1]);
    }
    if (Orientation(mPoints[triangle[0]], mPoints[triangle[1]], mPoints[point]) <= 0) {
        return false;
    }
    mTriangles.push_back(triangle);
    return true;
}

} // namespace Assimp::Legacy
