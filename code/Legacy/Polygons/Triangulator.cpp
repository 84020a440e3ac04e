// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/Triangulator.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

namespace Assimp::Legacy {
namespace {

/// A sum kept as terms that do not overlap, smallest first, so that the last has the sign of the whole.
class ExactSum {
public:
    void AddProduct(double a, double b) {
        const double product = std::fma(a, b, 0); // Not a * b, which a compiler may fuse into the sums that follow.
        Add(std::fma(a, b, -product));
        Add(product);
    }

    int Sign() const { return mCount == 0 ? 0 : (mTerms[mCount - 1] > 0 ? 1 : -1); }

private:
    void Add(double value) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < mCount; ++i) {
            const double sum = value + mTerms[i];
            const double share = sum - value;
            const double lost = (value - (sum - share)) + (mTerms[i] - share);
            if (lost != 0) {
                mTerms[kept++] = lost;
            }
            value = sum;
        }
        if (value != 0) {
            mTerms[kept++] = value;
        }
        mCount = kept;
    }

    std::array<double, 12> mTerms{};
    std::size_t mCount = 0;
};

// Triangulates polygons that a line sweeping from left to right meets in one piece, as their points arrive.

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

    void Add(Polygon &polygon, std::uint32_t point, Side side) {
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

    /// Ends the polygon at `point`, where its two sides meet.
    void Close(const Polygon &polygon, std::uint32_t point) {
        for (std::uint32_t link = polygon.mTop; mLinks[link].mBelow != UINT32_MAX; link = mLinks[link].mBelow) {
            Cut(link, polygon.mSide, point);
        }
    }

private:
    struct Link {
        std::uint32_t mPoint;
        std::uint32_t mBelow;
    };

    std::uint32_t Push(std::uint32_t point, std::uint32_t below) {
        mLinks.push_back({ point, below });
        return static_cast<std::uint32_t>(mLinks.size() - 1);
    }

    /// Makes the triangle of `point` and the chain's edge at `link`, if that faces the right way.
    bool Cut(std::uint32_t link, Side side, std::uint32_t point) {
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

    Span<const Point> mPoints;
    std::vector<Triangle> &mTriangles;
    std::vector<Link> mLinks;
};

// The sweep line behind Triangulate().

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

/// Counter-clockwise triangles for what the contours enclose an odd number of times.
/// Nothing if they cross so often that untangling them would take more than linear work.
std::optional<Triangulation> SweepContours(Span<const Point> points, Span<const std::uint32_t> ends) {
    return Sweep(points, ends).Run();
}

// Removes triangles that have area only through rounding.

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

/// Points that were on one line are not quite so once rounded, and a triangle of three of them may face any way
/// in space. This swaps such a triangle's longest edge for the other diagonal, where that is no contour's edge.
/// `points` are the `corners` as projected for `triangles`, and `normal` is the polygon's. The work is linear.
void FlipSlivers(Span<const aiVector3D> corners, Span<const Point> points, const Vector &normal,
        std::vector<Triangle> &triangles) {
    SliverFlipper(corners, points, normal, triangles).Run();
}

// Triangles for a polygon in any plane, with holes and islands to any depth.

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

/// Where edges cross, a whole lobe can count as outside. Each corner that is lost so gets the triangle of its own two
/// edges, and the face keeps its outline.
void AddLostCorners(const aiVector3D *positions, Span<const unsigned> face, std::vector<Triangle> &triangles) {
    const auto placeOf = [&](std::uint32_t corner) { return positions[face[corner]]; };
    std::set<aiVector3D> used;
    for (const Triangle &triangle : triangles) {
        used.insert({ placeOf(triangle[0]), placeOf(triangle[1]), placeOf(triangle[2]) });
    }
    const Vector front = AreaNormal(positions, face);
    const auto count = static_cast<std::uint32_t>(face.size());
    for (std::uint32_t corner = 0; corner < count; ++corner) {
        const Triangle ear{ (corner + count - 1) % count, corner, (corner + 1) % count };
        const Vector area = Widen(placeOf(ear[1]) - placeOf(ear[0])) ^ Widen(placeOf(ear[2]) - placeOf(ear[0]));
        if (used.count(placeOf(corner)) == 0 && area != Vector()) {
            triangles.push_back(area * front < 0 ? Triangle{ ear[2], ear[1], ear[0] } : ear);
        }
    }
}

} // namespace

int ExactOrientation(const Point &a, const Point &b, const Point &c) {
    ExactSum area;
    area.AddProduct(a.mX, b.mY);
    area.AddProduct(-a.mY, b.mX);
    area.AddProduct(b.mX, c.mY);
    area.AddProduct(-b.mY, c.mX);
    area.AddProduct(c.mX, a.mY);
    area.AddProduct(-c.mY, a.mX);
    return area.Sign();
}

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
        Triangulation result = TriangulateContour(positions, face);
        if (!result.mTriangles.empty()) {
            if (!result.mSound) {
                AddLostCorners(positions, face, result.mTriangles);
            }
            triangles.insert(triangles.end(), result.mTriangles.begin(), result.mTriangles.end());
            return;
        }
    }
    AppendFan(face.size(), triangles);
}

} // namespace Assimp::Legacy
