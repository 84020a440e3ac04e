// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/FaceCutter.h"

#include "Legacy/Polygons/Normals.h"
#include "Legacy/Polygons/Triangulator.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

void CutIntoTriangles(const aiVector3D *positions, Span<const unsigned> face, const TakePiece &take) {
    std::vector<Triangle> scratch;
    ForEachTriangle(positions, face, scratch, take);
}

/// As nearly as coordinates of six digits can say.
bool IsPlanar(const aiVector3D *positions, Span<const unsigned> face) {
    constexpr double kShareOfSize = 1e-4;
    constexpr double kShareOfCoordinate = 1e-6;
    const Vector normal = AreaNormal(positions, face);
    const Vector first = Widen(positions[face[0]]);
    double squaredSize = 0;
    double height = 0;
    for (const unsigned vertex : face) {
        const Vector offset = Widen(positions[vertex]) - first;
        squaredSize = std::max(squaredSize, offset.SquareLength());
        height = std::max(height, std::abs(offset * normal));
    }
    return height <= normal.Length() * (kShareOfSize * std::sqrt(squaredSize) + kShareOfCoordinate * first.Length());
}

/// The corners of `face`, less each that is where the one before it is.
std::vector<unsigned> WithoutRepeats(const aiVector3D *positions, Span<const unsigned> face) {
    const auto samePlace = [&](unsigned a, unsigned b) { return positions[a] == positions[b]; };
    std::vector<unsigned> corners(face.begin(), face.end());
    corners.erase(std::unique(corners.begin(), corners.end(), samePlace), corners.end());
    if (samePlace(corners.front(), corners.back())) {
        corners.pop_back();
    }
    return corners;
}

} // namespace

void CutIntoConvexPieces(
        const aiVector3D *positions, Span<const unsigned> face, std::size_t mostCorners, const TakePiece &take) {
    if (!IsConvex(positions, face)) {
        CutIntoTriangles(positions, face, take);
    } else if (face.size() <= mostCorners) {
        take(face);
    } else {
        // A fan about the first corner. A part of a bent face may not be convex from its own front.
        for (std::size_t next = 1; next + 1 < face.size(); next += mostCorners - 2) {
            const Span<const unsigned> rim = face.Slice(next, std::min(mostCorners - 1, face.size() - next));
            std::vector<unsigned> piece{ face[0] };
            piece.insert(piece.end(), rim.begin(), rim.end());
            CutIntoConvexPieces(positions, piece, mostCorners, take);
        }
    }
}

void CutIntoSimplePieces(const aiVector3D *positions, Span<const unsigned> face, const TakePiece &take) {
    if (IsConvex(positions, face) && IsPlanar(positions, face)) {
        take(face);
        return;
    }
    const std::vector<unsigned> corners = WithoutRepeats(positions, face);
    if (corners.size() < 3) {
        return;
    }
    if (IsPlanar(positions, corners) && TriangulateContour(positions, corners).mSound) {
        take(corners);
        return;
    }
    CutIntoTriangles(positions, corners, [&](Span<const unsigned> triangle) {
        if (HasThreePlaces(positions, triangle)) {
            take(triangle);
        }
    });
}

} // namespace Assimp::Legacy
