// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/Triangulator.h"
#include "Legacy/Polygons/Normals.h"
#include "support/Harness.h"

#include <numeric>
#include <set>

namespace Assimp::Legacy::Test {
namespace {

using Cell = std::array<std::int64_t, 2>;
using Contour = std::vector<Cell>;

std::int64_t TwiceArea(const Contour &contour) {
    std::int64_t area = 0;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const Cell &next = contour[(i + 1) % contour.size()];
        area += contour[i][0] * next[1] - contour[i][1] * next[0];
    }
    return area;
}

/// Contours on a lattice, so that areas are exact and many points share an x or a y.
struct Shape {
    std::vector<Contour> mContours;
    std::int64_t mTwiceArea = 0;

    /// Goes round a rectangle in small steps, and now and then steps in by one or two, which leaves it simple.
    void AddRing(Random &random, Cell low, Cell high, int depth) {
        Contour ring;
        const std::array<Cell, 5> corners{ low, { high[0], low[1] }, high, { low[0], high[1] }, low };
        for (std::size_t side = 0; side < 4; ++side) {
            const std::int64_t length = high[side % 2] - low[side % 2];
            const Cell step{ (corners[side + 1][0] - corners[side][0]) / length,
                (corners[side + 1][1] - corners[side][1]) / length };
            for (std::int64_t along = 0; along < length; along += 1 + random.Below(6)) {
                const std::int64_t in = along > 9 && along < length - 9 && high[1 - side % 2] - low[1 - side % 2] > 5 ?
                                                random.Below(3) :
                                                0;
                ring.push_back({ corners[side][0] + along * step[0] - in * step[1],
                        corners[side][1] + along * step[1] + in * step[0] });
            }
        }
        mTwiceArea += depth % 2 == 0 ? TwiceArea(ring) : -TwiceArea(ring);
        mContours.push_back(ring);
        Fill(random, { low[0] + 3, low[1] + 3 }, { high[0] - 3, high[1] - 3 }, depth + 1);
    }

    void Fill(Random &random, Cell low, Cell high, int depth) {
        const std::size_t axis = random.Below(2);
        if (high[0] - low[0] < 2 || high[1] - low[1] < 2 || random.OneIn(12)) {
            return;
        }
        if (random.OneIn(2)) {
            AddRing(random, low, high, depth);
            return;
        }
        Cell firstHigh = high;
        Cell secondLow = low;
        firstHigh[axis] = low[axis] + random.Below(high[axis] - low[axis]);
        secondLow[axis] = firstHigh[axis] + 1;
        Fill(random, low, firstHigh, depth);
        Fill(random, secondLow, high, depth);
    }
};

Shape RandomShape(Random &random) {
    Shape shape;
    shape.AddRing(random, { 0, 0 }, { 10 + random.Below(90), 10 + random.Below(90) }, 0);
    std::vector<Contour> inner(shape.mContours.begin() + 1, shape.mContours.end());
    random.Shuffle(inner);
    std::copy(inner.begin(), inner.end(), shape.mContours.begin() + 1);
    const std::int64_t shear = random.Below(3);
    for (Contour &contour : shape.mContours) {
        std::rotate(contour.begin(), contour.begin() + random.Below(contour.size()), contour.end());
        if (&contour != shape.mContours.data() && random.OneIn(2)) {
            std::reverse(contour.begin(), contour.end());
        }
        std::for_each(contour.begin(), contour.end(), [&](Cell &cell) { cell[0] += shear * cell[1]; });
    }
    return shape;
}

struct Cut {
    Contour mCells;
    Points mCorners;
    std::vector<std::uint32_t> mEnds;
    Triangulation mResult;

    explicit Cut(const std::vector<Contour> &contours, const Matrix &placement = Matrix()) {
        for (const Contour &contour : contours) {
            mCells.insert(mCells.end(), contour.begin(), contour.end());
            mEnds.push_back(static_cast<std::uint32_t>(mCells.size()));
        }
        for (const Cell &cell : mCells) {
            mCorners.push_back(
                    Narrow(placement * Vector(static_cast<double>(cell[0]), static_cast<double>(cell[1]), 0)));
        }
        mResult = Triangulate(mCorners, mEnds);
    }

    std::int64_t TwiceAreaOf(const Triangle &t) const {
        return TwiceArea({ mCells[t[0]], mCells[t[1]], mCells[t[2]] });
    }

    /// Checks that no triangle is flipped or flat.
    std::int64_t TwiceTotalArea() const {
        std::int64_t total = 0;
        for (const Triangle &triangle : mResult.mTriangles) {
            EXPECT_GT(TwiceAreaOf(triangle), 0);
            total += TwiceAreaOf(triangle);
        }
        return total;
    }

    /// Each contour edge is used once, and every other edge once in each direction. With every triangle facing one
    /// way and the exact area, that leaves no room for an overlap.
    void CheckEdges() const {
        std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
        for (const Triangle &triangle : mResult.mTriangles) {
            for (std::size_t i = 0; i < 3; ++i) {
                ASSERT_TRUE(edges.emplace(triangle[i], triangle[(i + 1) % 3]).second);
            }
        }
        for (std::uint32_t contour = 0, start = 0; contour < mEnds.size(); start = mEnds[contour++]) {
            for (std::uint32_t corner = start, before = mEnds[contour] - 1; corner < mEnds[contour];
                    before = corner++) {
                ASSERT_EQ(edges.erase({ before, corner }) + edges.erase({ corner, before }), 1U);
            }
        }
        for (const auto &[from, to] : edges) {
            ASSERT_EQ(edges.count({ to, from }), 1U);
        }
    }
};

Contour Square(std::int64_t x, std::int64_t y, std::int64_t side) {
    return { { x, y }, { x + side, y }, { x + side, y + side }, { x, y + side } };
}

TEST(Triangulator, LosesNoCornerOfAFaceThatCrossesItself) {
    Random random(9);
    for (int round = 0; round < 200; ++round) {
        std::vector<aiVector3D> corners(9);
        std::generate(corners.begin(), corners.end(), [&] { return random.Point(5).SymMul({ 1, 1, 0 }); });
        std::vector<Triangle> triangles;
        TriangulateFace(corners.data(), std::array{ 0U, 1U, 2U, 3U, 4U, 5U, 6U, 7U, 8U }, triangles);
        std::set<std::uint32_t> used;
        for (const Triangle &triangle : triangles) {
            used.insert(triangle.begin(), triangle.end());
        }
        ASSERT_EQ(used.size(), corners.size()) << round;
    }
}

TEST(Triangulator, CoversRandomNestedContoursExactly) {
    const std::array planes{ Matrix(), FromColumns({ 0, 1, 0 }, { 1, 0, 0 }, {}),
        FromColumns({ 0, 0, -1 }, { 0, 1, 0 }, {}, { 7, 0, 0 }), FromColumns({ 1, 2, 2 }, { 2, 1, -2 }, {}) };
    for (unsigned seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Shape shape = RandomShape(random);
        const Cut cut(shape.mContours, planes[seed % planes.size()]);
        ASSERT_TRUE(cut.mResult.mSound);
        ASSERT_EQ(cut.TwiceTotalArea(), shape.mTwiceArea);
        ASSERT_NO_FATAL_FAILURE(cut.CheckEdges());
    }
}

TEST(Triangulator, TiltsNoTriangleWhereRoundingBendsAStraightLine) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Shape shape = RandomShape(random);
        const Matrix placement = Pose{ Widen(random.Point(50)), random.Turn() }.ToMatrix();
        const Cut cut(shape.mContours, placement);
        for (const Triangle &triangle : cut.mResult.mTriangles) {
            Vector normal = AreaNormal(cut.mCorners.data(), triangle);
            ASSERT_GT(normal.Normalize() * Vector(placement.a3, placement.b3, placement.c3), 0.999);
        }
        ASSERT_NO_FATAL_FAILURE(cut.CheckEdges());
    }
}

TEST(Triangulator, Nests128Deep) {
    std::vector<Contour> contours;
    std::int64_t area = 0;
    for (std::int64_t level = 0; level <= 128; ++level) {
        contours.push_back(Square(level, level, 258 - 2 * level));
        area += (level % 2 == 0 ? 1 : -1) * TwiceArea(contours.back());
    }
    const Cut cut(contours);
    EXPECT_EQ(cut.TwiceTotalArea(), area);
    cut.CheckEdges();
}

TEST(Triangulator, GivesTheBestResultForBrokenContours) {
    struct Case {
        const char *mWhat;
        std::vector<Contour> mContours;
        std::int64_t mArea;
    };
    const std::vector<Case> cases{
        { "touching corners", { Square(0, 0, 10), Square(2, 2, 2), Square(4, 4, 2) }, 92 },
        { "a corner on an edge", { Square(0, 0, 10), { { 5, 0 }, { 7, 2 }, { 3, 2 } } }, 96 },
        { "a shared edge", { Square(0, 0, 10), Square(0, 2, 2) }, 96 },
        { "a repeated point", { { { 0, 0 }, { 4, 0 }, { 4, 4 }, { 0, 0 } } }, 8 },
        { "a hole of two points", { Square(0, 0, 10), { { 2, 2 }, { 5, 5 } } }, 100 },
        { "a hole of one point", { Square(0, 0, 10), { { 2, 3 } } }, 100 },
        { "a hole outside", { Square(0, 0, 10), Square(20, 0, 2) }, 104 },
        { "the same hole twice", { Square(0, 0, 10), Square(2, 2, 2), Square(2, 2, 2) }, 100 },
        { "no area", { { { 0, 0 }, { 1, 1 }, { 2, 2 } } }, 0 },
    };
    for (const Case &test : cases) {
        const Cut cut(test.mContours);
        EXPECT_FALSE(cut.mResult.mSound) << test.mWhat;
        EXPECT_EQ(cut.TwiceTotalArea(), 2 * test.mArea) << test.mWhat;
    }
    // By the even-odd rule the area is 9800 + 20; a bend to a nearby corner may cost a little.
    const Cut crossing({ Square(0, 0, 100), Square(10, 10, 10), Square(19, 10, 10) });
    EXPECT_FALSE(crossing.mResult.mSound);
    EXPECT_NEAR(static_cast<double>(crossing.TwiceTotalArea()) / 2, 9820, 20);
}

TEST(Triangulator, FallsBackToAFanForATangle) {
    Random random(3);
    Contour scribble(5000);
    std::generate(scribble.begin(), scribble.end(), [&] { return Cell{ random.Below(100000), random.Below(100000) }; });
    const Cut cut({ scribble });
    EXPECT_FALSE(cut.mResult.mSound);
    EXPECT_EQ(cut.mResult.mTriangles.size(), 4998U);
}

TEST(Triangulator, CutsFacesAtTheirDents) {
    const auto cut = [](const Points &positions) {
        std::vector<unsigned> face(positions.size());
        std::iota(face.begin(), face.end(), 0);
        std::vector<Triangle> triangles;
        TriangulateFace(positions.data(), face, triangles);
        std::for_each(triangles.begin(), triangles.end(),
                [](Triangle &t) { std::rotate(t.begin(), std::min_element(t.begin(), t.end()), t.end()); });
        return triangles;
    };
    EXPECT_THAT(cut({ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 } }),
            ElementsAre(Triangle{ 0, 1, 2 }, Triangle{ 0, 2, 3 }));
    EXPECT_THAT(cut({ { 0, 0, 0 }, { 2, 1, 0 }, { 4, 0, 0 }, { 2, 4, 0 } }),
            testing::UnorderedElementsAre(Triangle{ 0, 1, 3 }, Triangle{ 1, 2, 3 }));
    EXPECT_THAT(cut({ { 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 3, 0, 0 } }),
            ElementsAre(Triangle{ 0, 1, 2 }, Triangle{ 0, 2, 3 }));
}

TEST(Orientation, IsExactWhereRoundingIsNot) {
    const double step = std::ldexp(1, -53);
    for (int i = 0; i < 32; ++i) {
        for (int j = 0; j < 32; ++j) {
            ASSERT_EQ(Orientation({ 0.5 + i * step, 0.5 + j * step }, { 12, 12 }, { 24, 24 }), (j > i) - (j < i));
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
