// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/Triangulator.h"

#include "Legacy/Polygons/Normals.h"
#include "Legacy/Polygons/SliverRemoval.h"
#include "Legacy/Polygons/SweepLine.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy {
namespace {

/// Looks down the axis nearest to a normal, from its front. Dropping a coordinate rounds nothing.
class Projection {
public:
    explicit Projection(const Vector &normal) {
        const std::array sizes{ std::abs(normal.x), std::abs(normal.y), std::abs(normal.z) };
        const auto axis = static_cast<unsigned>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
        mFirst = (axis + 1) % 3;
        mSecond = (axis + 2) % 3;
        if (normal[axis] < 0) {
            std::swap(mFirst, mSecond);
        }
    }

    Point operator()(const aiVector3D &position) const { return { position[mFirst], position[mSecond] }; }

private:
    unsigned mFirst;
    unsigned mSecond;
};

/// The contour's normal; if its area cancels out, as a figure of eight's does, that of its largest corner.
Vector NormalOfContour(Span<const aiVector3D> contour) {
    Vector sum;
    Vector largest;
    for (std::size_t i = 2; i < contour.size(); ++i) {
        const Vector normal = (Widen(contour[i - 1]) - Widen(contour[0])) ^ (Widen(contour[i]) - Widen(contour[0]));
        sum += normal;
        largest = normal.SquareLength() > largest.SquareLength() ? normal : largest;
    }
    return sum.SquareLength() > 1e-20 * largest.SquareLength() ? sum : largest;
}

void AppendFan(std::size_t corners, std::vector<Triangle> &triangles) {
    for (std::uint32_t i = 2; i < corners; ++i) {
        triangles.push_back({ 0, i - 1, i });
    }
}

} // namespace

bool IsConvex(const aiVector3D *positions, Span<const unsigned> face) {
    const Projection project(AreaNormal(positions, face));
    Point a = project(positions[face[face.size() - 2]]);
    Point b = project(positions[face[face.size() - 1]]);
    std::size_t reversals = 0;
    for (const unsigned corner : face) {
        const Point c = project(positions[corner]);
        if (Orientation(a, b, c) <= 0) {
            return false;
        }
        reversals += (a < b) != (b < c) ? 1 : 0;
        a = std::exchange(b, c);
    }
    return reversals == 2; // A star also turns one way throughout, but goes round more than once.
}

Triangulation Triangulate(Span<const aiVector3D> corners, Span<const std::uint32_t> ends) {
    const Vector normal = NormalOfContour(corners.Slice(0, ends[0]));
    std::vector<Point> points(corners.size());
    std::transform(corners.begin(), corners.end(), points.begin(), Projection(normal));
    std::optional<Triangulation> result = SweepContours(points, ends);
    if (!result) {
        result = Triangulation{ {}, false };
        AppendFan(ends[0], result->mTriangles);
    } else if (result->mSound) {
        FlipSlivers(corners, points, normal, result->mTriangles);
    }
    return std::move(*result);
}

Triangulation TriangulateContour(const aiVector3D *positions, Span<const unsigned> face) {
    std::vector<aiVector3D> corners(face.size());
    std::transform(face.begin(), face.end(), corners.begin(), [&](unsigned vertex) { return positions[vertex]; });
    const std::array end{ static_cast<std::uint32_t>(face.size()) };
    return Triangulate(corners, end);
}

void TriangulateFace(const aiVector3D *positions, Span<const unsigned> face, std::vector<Triangle> &triangles) {
    if (face.size() > 3 && !IsConvex(positions, face)) {
        const Triangulation result = TriangulateContour(positions, face);
        if (!result.mTriangles.empty()) {
            triangles.insert(triangles.end(), result.mTriangles.begin(), result.mTriangles.end());
            return;
        }
    }
    AppendFan(face.size(), triangles);
}

} // namespace Assimp::Legacy
