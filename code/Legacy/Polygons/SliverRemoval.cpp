// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/SliverRemoval.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy {
namespace {

constexpr std::uint32_t kNoTwin = UINT32_MAX;

/// Edge 3t + k runs from corner k of triangle t to the next.
std::uint32_t NextEdge(std::uint32_t edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

class SliverFlipper {
public:
    SliverFlipper(Span<const aiVector3D> corners, Span<const Point> points, const Vector &normal,
            std::vector<Triangle> &triangles) :
            mCorners(corners),
            mPoints(points), mNormal(Unit(normal).value_or(Vector())), mTriangles(triangles) {}

    void Run() {
        std::vector<std::uint32_t> pending;
        for (std::uint32_t triangle = 0; triangle < mTriangles.size(); ++triangle) {
            if (IsAskew(mTriangles[triangle])) {
                pending.push_back(triangle);
            }
        }
        if (!pending.empty()) {
            FindTwins();
        }
        for (std::size_t next = 0; next < pending.size() && next < 64 * mTriangles.size(); ++next) {
            if (IsAskew(mTriangles[pending[next]])) {
                Repair(pending[next], pending);
            }
        }
    }

private:
    std::uint32_t &From(std::uint32_t edge) { return mTriangles[edge / 3][edge % 3]; }
    std::uint32_t &To(std::uint32_t edge) { return From(NextEdge(edge)); }
    Vector At(std::uint32_t corner) const { return Widen(mCorners[corner]); }

    /// Tilted, or no wider than rounding. The latter may happen to face the right way, yet hold a tilted neighbour in
    /// place.
    bool IsAskew(const Triangle &triangle) const {
        constexpr double kLeastSquaredCosine = 0.9998;
        constexpr double kSquaredRounding = 1e-13;
        const Vector first = At(triangle[1]) - At(triangle[0]);
        const Vector second = At(triangle[2]) - At(triangle[0]);
        const Vector normal = first ^ second;
        const double along = normal * mNormal;
        const double squaredSize = first.SquareLength() + second.SquareLength();
        return along <= 0 || along * along < kLeastSquaredCosine * normal.SquareLength() ||
               along * along < kSquaredRounding * squaredSize * (squaredSize + At(triangle[0]).SquareLength());
    }

    void FindTwins() {
        const auto edgeCount = static_cast<std::uint32_t>(3 * mTriangles.size());
        const auto low = [&](std::uint32_t edge) { return std::min(From(edge), To(edge)); };
        const auto high = [&](std::uint32_t edge) { return std::max(From(edge), To(edge)); };
        std::vector<std::uint32_t> starts(mCorners.size() + 1);
        for (std::uint32_t edge = 0; edge < edgeCount; ++edge) {
            ++starts[low(edge)];
        }
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<std::uint32_t> byLowCorner(edgeCount);
        for (std::uint32_t edge = 0; edge < edgeCount; ++edge) {
            byLowCorner[--starts[low(edge)]] = edge;
        }
        mTwins.assign(edgeCount, kNoTwin);
        std::vector<std::uint32_t> latestAtHighCorner(mCorners.size(), kNoTwin);
        for (const std::uint32_t edge : byLowCorner) {
            const std::uint32_t other = std::exchange(latestAtHighCorner[high(edge)], edge);
            if (other != kNoTwin && low(other) == low(edge)) {
                Pair(edge, other);
            }
        }
    }

    void Pair(std::uint32_t side, std::uint32_t facing) {
        mTwins[side] = facing;
        if (facing != kNoTwin) {
            mTwins[facing] = side;
        }
    }

    /// Positive where the angles that face `edge` sum to over half a turn: Delaunay's rule, which cannot go in circles.
    double Excess(std::uint32_t edge) {
        const auto angle = [&](std::uint32_t side) {
            const Point &apex = mPoints[To(NextEdge(side))];
            const Point &from = mPoints[From(side)];
            const Point &to = mPoints[To(side)];
            const Vector a(from.mX - apex.mX, from.mY - apex.mY, 0);
            const Vector b(to.mX - apex.mX, to.mY - apex.mY, 0);
            return std::atan2((a ^ b).Length(), a * b);
        };
        return mTwins[edge] == kNoTwin ? 0 : angle(edge) + angle(mTwins[edge]) - AI_MATH_PI - 1e-12;
    }

    void Repair(std::uint32_t triangle, std::vector<std::uint32_t> &pending) {
        for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            const std::uint32_t twin = mTwins[edge];
            if (Excess(edge) > 0 && Flip(edge, twin)) {
                for (const std::uint32_t changed : { edge, NextEdge(NextEdge(edge)), twin, NextEdge(NextEdge(twin)) }) {
                    if (mTwins[changed] != kNoTwin && IsAskew(mTriangles[mTwins[changed] / 3])) {
                        pending.push_back(mTwins[changed] / 3);
                    }
                }
                pending.insert(pending.end(), { triangle, twin / 3 });
                return;
            }
        }
    }

    /// Triangles a, b, c and b, a, d become a, d, c and b, c, d, if both of those face the right way.
    bool Flip(std::uint32_t edge, std::uint32_t twin) {
        const std::uint32_t c = To(NextEdge(edge));
        const std::uint32_t d = To(NextEdge(twin));
        if (Orientation(mPoints[From(edge)], mPoints[d], mPoints[c]) <= 0 ||
                Orientation(mPoints[From(twin)], mPoints[c], mPoints[d]) <= 0) {
            return false;
        }
        To(edge) = d;
        To(twin) = c;
        const std::uint32_t beyondBc = mTwins[NextEdge(edge)];
        Pair(edge, mTwins[NextEdge(twin)]);
        Pair(twin, beyondBc);
        Pair(NextEdge(edge), NextEdge(twin));
        return true;
    }

    Span<const aiVector3D> mCorners;
    Span<const Point> mPoints;
    Vector mNormal;
    std::vector<Triangle> &mTriangles;
    std::vector<std::uint32_t> mTwins; ///< For each edge, the same edge in the neighbouring triangle.
};

} // namespace

void FlipSlivers(Span<const aiVector3D> corners, Span<const Point> points, const Vector &normal,
        std::vector<Triangle> &triangles) {
    SliverFlipper(corners, points, normal, triangles).Run();
}

} // namespace Assimp::Legacy
