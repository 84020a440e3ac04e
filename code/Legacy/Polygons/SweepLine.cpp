// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A line moves over the points in the order of x, then y. The edges that it crosses are kept from bottom to top, and
/// the gaps between them are solid and empty by turns. Each solid gap is a monotone polygon, triangulated on the way.
/// Points at one place are one vertex, and an edge that passes through or on the wrong side of a vertex is routed
/// through it, so contours that touch or cross need no other care.

#include "Legacy/Polygons/SweepLine.h"

#include "Legacy/Polygons/MonotonePolygons.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace Assimp::Legacy {
namespace {

/// The contours as a graph whose vertices are numbered in the order of the sweep.
struct ContourGraph {
    struct Edge {
        std::uint32_t mRight;
        bool mOuter;
    };

    std::vector<Point> mPoints;
    std::vector<std::uint32_t> mCorners; ///< For each vertex, the first corner that lies on it.
    std::vector<std::uint32_t> mFirstEdge; ///< For each vertex and one more, the start of its edges to the right.
    std::vector<Edge> mEdges;
    std::vector<std::uint32_t> mArriving; ///< For each vertex, the number of its edges to the left.

    ContourGraph(Span<const Point> points, Span<const std::uint32_t> ends) {
        const std::vector<std::uint32_t> vertexOf = NumberVertices(points);
        const auto forEachEdge = [&](auto visit) {
            for (std::uint32_t contour = 0, start = 0; contour < ends.size(); start = ends[contour++]) {
                for (std::uint32_t corner = start, before = ends[contour] - 1; corner < ends[contour];
                        before = corner++) {
                    if (const auto [left, right] = std::minmax(vertexOf[before], vertexOf[corner]); left != right) {
                        visit(left, Edge{ right, contour == 0 });
                    }
                }
            }
        };
        mFirstEdge.resize(mPoints.size() + 1);
        mArriving.resize(mPoints.size());
        forEachEdge([&](std::uint32_t left, const Edge &edge) {
            ++mFirstEdge[left];
            ++mArriving[edge.mRight];
        });
        std::partial_sum(mFirstEdge.begin(), mFirstEdge.end(), mFirstEdge.begin());
        mEdges.resize(mFirstEdge.back());
        forEachEdge([&](std::uint32_t left, const Edge &edge) { mEdges[--mFirstEdge[left]] = edge; });
    }

    std::vector<std::uint32_t> NumberVertices(Span<const Point> points) {
        std::vector<std::pair<Point, std::uint32_t>> sorted;
        sorted.reserve(points.size());
        for (std::uint32_t corner = 0; corner < points.size(); ++corner) {
            sorted.emplace_back(points[corner], corner);
        }
        std::sort(sorted.begin(), sorted.end());
        std::vector<std::uint32_t> vertexOf(points.size());
        mPoints.reserve(points.size());
        mCorners.reserve(points.size());
        for (const auto &[point, corner] : sorted) {
            if (mPoints.empty() || !(mPoints.back() == point)) {
                mPoints.push_back(point);
                mCorners.push_back(corner);
            }
            vertexOf[corner] = static_cast<std::uint32_t>(mPoints.size() - 1);
        }
        return vertexOf;
    }
};

using Side = MonotonePolygons::Side;

/// The space between two neighbouring edges. Where two solid gaps have merged, it holds both their polygons
/// until the next point shows where they end.
struct Gap {
    MonotonePolygons::Polygon mLower;
    MonotonePolygons::Polygon mUpper;
    bool mWithinOuter = false;

    bool IsSolid() const { return mLower.Exists(); }
};

struct CrossedEdge {
    Point mFrom;
    Point mTo;
    ContourGraph::Edge mEdge;
    mutable Gap mAbove;

    /// Positive if `point` is above the edge.
    int SideOf(const Point &point) const { return Orientation(mFrom, mTo, point); }
};

/// Edges are all equivalent, so each stays where it is inserted and no crossing can corrupt the tree.
/// Only a search for a point looks at the geometry.
struct ByHeight {
    using is_transparent = void;
    bool operator()(const CrossedEdge & /*a*/, const CrossedEdge & /*b*/) const { return false; }
    bool operator()(const CrossedEdge &edge, const Point &point) const { return edge.SideOf(point) > 0; }
};

class Sweep {
public:
    Sweep(Span<const Point> points, Span<const std::uint32_t> ends) :
            mGraph(points, ends), mPolygons(mGraph.mPoints, mResult.mTriangles), mAnArrival(mGraph.mPoints.size()),
            mMostRepairs(16 * points.size() + 4096) {
        mResult.mSound = mGraph.mPoints.size() == points.size() && mGraph.mEdges.size() == points.size();
        mResult.mTriangles.reserve(points.size() + 2 * ends.size());
    }

    std::optional<Triangulation> Run() {
        for (std::uint32_t vertex = 0; vertex < mGraph.mPoints.size(); ++vertex) {
            Visit(vertex);
            if (mRepairs > mMostRepairs) {
                return std::nullopt;
            }
        }
        for (Triangle &triangle : mResult.mTriangles) {
            triangle = { mGraph.mCorners[triangle[0]], mGraph.mCorners[triangle[1]], mGraph.mCorners[triangle[2]] };
        }
        mResult.mSound = mResult.mSound && mRepairs == 0 && !mResult.mTriangles.empty();
        return std::move(mResult);
    }

private:
    using Line = std::multiset<CrossedEdge, ByHeight>;
    using Place = Line::iterator;

    /// The edges that meet at `vertex`: all that end there, those between them, and those on its wrong side.
    std::pair<Place, Place> EdgesAt(std::uint32_t vertex) {
        const Point &point = mGraph.mPoints[vertex];
        const std::uint32_t arriving = mGraph.mArriving[vertex];
        auto first = arriving > 0 ? mAnArrival[vertex] : mLine.lower_bound(point);
        auto last = first;
        auto down = first;
        auto up = first;
        for (std::uint32_t found = 0; found < arriving;) {
            if (up != mLine.end() && (up++)->mEdge.mRight == vertex) {
                last = up;
                ++found;
            }
            if (down != mLine.begin() && (--down)->mEdge.mRight == vertex) {
                first = down;
                ++found;
            }
        }
        while (first != mLine.begin() && std::prev(first)->SideOf(point) <= 0) {
            --first;
        }
        while (last != mLine.end() && last->SideOf(point) >= 0) {
            ++last;
        }
        return { first, last };
    }

    void Visit(std::uint32_t vertex) {
        mLeaving.assign(mGraph.mEdges.begin() + mGraph.mFirstEdge[vertex],
                mGraph.mEdges.begin() + mGraph.mFirstEdge[vertex + 1]);
        const auto [first, last] = EdgesAt(vertex);
        Gap outside;
        Gap &below = first == mLine.begin() ? outside : std::prev(first)->mAbove;
        Gap above = first == last ? below : std::prev(last)->mAbove;
        if (first == last && mLeaving.empty()) {
            return;
        }
        if (first == last) {
            Split(below, above, vertex);
        } else {
            Extend(below, vertex, Side::Upper);
            Extend(above, vertex, Side::Lower);
            EndEdges(first, last, vertex);
        }
        if (mLeaving.empty()) {
            below.mUpper = above.mLower;
        } else {
            StartEdges(last, vertex, below, above);
        }
    }

    /// `vertex` lies inside the gap, which becomes two: it joins the latest point of the gap.
    void Split(Gap &below, Gap &above, std::uint32_t vertex) {
        if (!below.IsSolid()) {
            return;
        }
        if (below.mUpper.Exists()) {
            above.mLower = below.mUpper;
        } else {
            (below.mLower.mSide == Side::Upper ? above : below).mLower =
                    mPolygons.Start(mPolygons.LatestPoint(below.mLower));
        }
        below.mUpper = above.mUpper = {};
        mPolygons.Add(below.mLower, vertex, Side::Upper);
        mPolygons.Add(above.mLower, vertex, Side::Lower);
    }

    /// `vertex` lies on one side of the gap. Of two polygons, it ends the one on that side.
    void Extend(Gap &gap, std::uint32_t vertex, Side side) {
        if (gap.mUpper.Exists()) {
            if (side == Side::Lower) {
                std::swap(gap.mLower, gap.mUpper);
            }
            mPolygons.Close(std::exchange(gap.mUpper, {}), vertex);
        }
        if (gap.IsSolid()) {
            mPolygons.Add(gap.mLower, vertex, side);
        }
    }

    void EndEdges(Place first, Place last, std::uint32_t vertex) {
        for (; first != last; first = mLine.erase(first)) {
            if (first->mEdge.mRight != vertex) {
                mLeaving.push_back(first->mEdge);
                ++mRepairs;
            }
            for (const MonotonePolygons::Polygon &polygon : { first->mAbove.mLower, first->mAbove.mUpper }) {
                if (polygon.Exists() && std::next(first) != last) {
                    mPolygons.Close(polygon, vertex);
                }
            }
        }
    }

    void StartEdges(Place next, std::uint32_t vertex, Gap gap, const Gap &above) {
        const Point &point = mGraph.mPoints[vertex];
        std::sort(mLeaving.begin(), mLeaving.end(), [&](const ContourGraph::Edge &a, const ContourGraph::Edge &b) {
            const int turn = Orientation(point, mGraph.mPoints[a.mRight], mGraph.mPoints[b.mRight]);
            return turn != 0 ? turn > 0 : a.mRight < b.mRight;
        });
        for (std::size_t i = 0; i < mLeaving.size(); ++i) {
            const ContourGraph::Edge &edge = mLeaving[i];
            const bool doubled = i > 0 && mLeaving[i - 1].mRight == edge.mRight;
            mResult.mSound = mResult.mSound && !doubled && (edge.mOuter || gap.mWithinOuter);
            if (i + 1 == mLeaving.size()) {
                gap = above;
            } else {
                gap = { gap.IsSolid() ? MonotonePolygons::Polygon() : mPolygons.Start(vertex), {},
                    gap.mWithinOuter != edge.mOuter };
            }
            mAnArrival[edge.mRight] = mLine.insert(next, { point, mGraph.mPoints[edge.mRight], edge, gap });
        }
    }

    ContourGraph mGraph;
    Triangulation mResult;
    MonotonePolygons mPolygons;
    Line mLine;
    std::vector<Place> mAnArrival; ///< For each vertex, one of the edges on the line that end there.
    std::vector<ContourGraph::Edge> mLeaving;
    std::size_t mRepairs = 0;
    std::size_t mMostRepairs;
};

} // namespace

std::optional<Triangulation> SweepContours(Span<const Point> points, Span<const std::uint32_t> ends) {
    return Sweep(points, ends).Run();
}

} // namespace Assimp::Legacy
