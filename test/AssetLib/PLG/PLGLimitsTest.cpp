// SPDX-License-Identifier: BSD-3-Clause

#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

std::unique_ptr<aiMesh> Disc(unsigned corners) {
    Points rim;
    Faces faces(1);
    for (unsigned i = 0; i < corners; ++i) {
        const double angle = 2 * AI_MATH_PI * i / corners;
        rim.push_back(Narrow(Vector(std::cos(angle), std::sin(angle), 0) * 1000.0));
        faces[0].push_back(i);
    }
    return MeshOf(rim, faces);
}

TEST(PLGLimits, CutsLargeFacetsToFitTheirLines) {
    const Loaded copy = Save(*SceneOf(Disc(34)), "plg").Reload();
    EXPECT_THAT(FaceIndicesOf(copy.Mesh()), ElementsAre(testing::SizeIs(20), testing::SizeIs(16)));
    EXPECT_NEAR(FactsOf(*copy).mArea, 17e6 * std::sin(AI_MATH_PI / 17), 1);
    const Saved large = Save(*SceneOf(Disc(1200)), "plg");
    EXPECT_EQ(large.Reload().Mesh().mFaces[0].mNumIndices, 17U);
    EXPECT_THAT(large.mWarnings,
            ElementsAre("PLG: an object has more than the 800 vertices that AVRIL's stock build can load"));
}

TEST(PLGLimits, CutsAConcaveFacetUnlessItCameFromPlg) {
    const Points dart{ { 0, 0, 0 }, { 4, 2, 0 }, { 0, 4, 0 }, { 1, 2, 0 } };
    const Loaded copy = Save(*SceneOf(MeshOf(dart, { { 0, 1, 2, 3 } })), "plg").Reload();
    EXPECT_EQ(copy.Mesh().mNumFaces, 2U);
    EXPECT_EQ(FactsOf(*copy).mArea, 6);
    const std::string text =
            "# REND386 PLG\n" + Repeated("n", 120) + " 4 1\n0 0 0\n4 2 0\n0 4 0\n1.5 2 0\n0x11FF 4 0 1 2 3\n";
    const Saved same = Save(*Load("plg", text), "plg");
    EXPECT_EQ(same.Content(), text);
    EXPECT_THAT(same.mWarnings, IsEmpty());
}

TEST(PLGLimits, ShortensALongName) {
    const Scene scene = SceneOf(Box());
    scene->mRootNode->mChildren[0]->mName = Repeated("n", 200);
    EXPECT_THAT(Save(*scene, "plg").Content(), HasSubstr('\n' + Repeated("n", 56) + "~1 8 6\n"));
}

TEST(PLGLimits, NamesAScaleThatSurvivesRounding) {
    const Scene scene = SceneOf(MeshOf({ { 0, 0, 0 }, { 0.5, 0, 0 }, { 0, 2, 0 } }, { { 0, 1, 2 } }));
    const auto scaled = [&](const char *scale) {
        return Save(*scene, "plg", { { AI_CONFIG_EXPORT_PLG_SCALE, scale } });
    };
    EXPECT_THAT(
            Save(*scene, "plg").mWarnings, ElementsAre("PLG: REND386 and AVRIL round coordinates to integers, which "
                                                       "spoils a model this small; try EXPORT_PLG_SCALE=1000"));
    EXPECT_THAT(scaled("1000").Content(), HasSubstr("\n0 0 0\n500 0 0\n0 2000 0\n"));
    EXPECT_THAT(scaled("1000").mWarnings, IsEmpty());
    EXPECT_THAT(scaled("1e10").mWarnings, ElementsAre("PLG: coordinates are too large for the 32-bit integers of "
                                                      "REND386 and AVRIL; try EXPORT_PLG_SCALE=1000"));
    EXPECT_THAT(Save(*scene, "plx").mWarnings, IsEmpty());
    for (const char *bad : { "0", "-1", "1,5", "inf", "nan", "big" }) {
        EXPECT_EQ(scaled(bad).mError, Concat("PLG: EXPORT_PLG_SCALE cannot be \"", bad,
                                              "\"; it takes a number above 0, such as 1000 or 0.5"));
    }
    EXPECT_EQ(scaled("1e+308").mError, "PLG: EXPORT_PLG_SCALE=1e+308 makes a coordinate too large to write");
}

TEST(PLGLimits, MakesOneObjectOnRequest) {
    const Settings single{ { AI_CONFIG_EXPORT_PLG_SINGLE_OBJECT, "true" } };
    SceneBuilder builder(kHandMade);
    builder.AddNode("left").mMeshes = { builder.AddMesh(Box()) };
    PendingNode &right = builder.AddNode("right");
    right.mMeshes = { 0 };
    right.mTransform.a4 = 5;
    const Scene scene = Finish(builder);
    EXPECT_THAT(Save(*scene, "plg").mWarnings,
            ElementsAre("PLG: AVRIL opens only the first object of a file, unless a world file loads it; "
                        "EXPORT_PLG_SINGLE_OBJECT makes one of them all"));
    const Saved saved = Save(*scene, "plg", single);
    EXPECT_THAT(saved.Content(), HasSubstr("\nleft 16 12\n"));
    EXPECT_THAT(saved.mWarnings, IsEmpty());
    EXPECT_NEAR(FactsOf(*saved.Reload()).mVolume, 12, 1e-5);

    const Saved house = Save(*Load("plg", Sample("house.plg")), "plg", single);
    EXPECT_EQ(house.Reload()->mRootNode->mNumChildren, 1U);
    EXPECT_THAT(
            house.mWarnings, ElementsAre("PLG: a single object has no place for levels of detail that are not drawn"));
}

} // namespace
} // namespace Assimp::Legacy::Test
