// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGReader.h"
#include "AssetLib/PLG/PLGWriter.h"
#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/RandomFiles.h"

namespace Assimp::Legacy::Test {
namespace {

std::string PlgTriangle(const std::string &descriptor, const std::string &name = "t") {
    return name + " 3 1\n0 0 1\n1 0 1\n0 1 1\n" + descriptor + " 3 0 1 2\n";
}

aiVector3D DiffuseIn(const Loaded &loaded, double steps) {
    const Color color = DiffuseOf(loaded.MaterialOf()).value();
    return Narrow(Vector(std::round(color[0] * steps), std::round(color[1] * steps), std::round(color[2] * steps)));
}

std::string LastDescriptor(const Saved &saved) {
    return saved.Content().substr(saved.Content().rfind("0x"), 6);
}

TEST(PLG, NegatesZAndKeepsTheOrder) {
    const Loaded loaded = Load("plg", "t 4 3 extra\n0 0 1 extra\n1 0 1 * note\n0 1 1\n1 1 1 # note\n0x11FF 4 0 1 3 2 "
                                      "extra\n4607 2 0 3\n0X11ff, 1 2\n");
    EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 0, 0, -1 }, { 1, 0, -1 }, { 1, 1, -1 }, { 0, 1, -1 } }));
    EXPECT_THAT(PointsOf(loaded.Mesh().mNormals, loaded.Mesh()), testing::Each(aiVector3D(0, 0, 1)));
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh(1)), (Faces{ { 0, 1 } }));
    EXPECT_EQ(PositionsOf(loaded.Mesh(2)), (Points{ { 0, 1, -1 } }));
    EXPECT_EQ(loaded->mNumMaterials, 1U);
    EXPECT_EQ(GetText(loaded.MaterialOf(), { AI_MATKEY_NAME }), "plg_0x11FF");
}

TEST(PLG, GivesEachSurfaceItsMaterial) {
    struct Case {
        const char *mDescriptor;
        int mValue;
        aiVector3D mVga;
        int mShading;
    };
    const std::vector<Case> cases{
        { "6", 6, { 42, 21, 0 }, aiShadingMode_NoShading },
        { "0x0230", 0x230, { 12, 6, 0 }, aiShadingMode_NoShading },
        { "0x10FF", 0x10FF, { 0, 0, 0 }, aiShadingMode_Flat },
        { "shaded_10_128", 0x1A80, { 0, 19, 26 }, aiShadingMode_Flat },
        { "Metal_4_33", 0x2408, { 63, 47, 31 }, aiShadingMode_Flat },
        { "glass_0xB_0", 0x3B00, { 0, 0, 63 }, aiShadingMode_Flat },
        { "0x800C", 0x800C, { 63, 21, 21 }, aiShadingMode_NoShading },
    };
    for (const Case &test : cases) {
        SCOPED_TRACE(test.mDescriptor);
        const Loaded loaded = Load("plg", PlgTriangle(test.mDescriptor));
        EXPECT_EQ(DiffuseIn(loaded, 63), test.mVga);
        EXPECT_EQ(GetInteger(loaded.MaterialOf(), { AI_MATKEY_PLG_DESCRIPTOR }), test.mValue);
        EXPECT_EQ(GetInteger(loaded.MaterialOf(), { AI_MATKEY_SHADING_MODEL }), test.mShading);
        EXPECT_EQ(GetReal(loaded.MaterialOf(), { AI_MATKEY_METALLIC_FACTOR }).value_or(0),
                test.mValue >> 12 == 2 ? 1 : 0);
        EXPECT_EQ(OpacityOf(loaded.MaterialOf()), test.mValue >> 12 == 3 ? 0.5 : 1);
    }
}

TEST(PLG, TellsTheDialects) {
    const Loaded blackArt = Load("plg", "; Black Art PLG\n" + PlgTriangle("0x1109"));
    EXPECT_EQ(FindText(blackArt->mMetaData, AI_METADATA_PLG_DIALECT), "blackart");
    EXPECT_EQ(DiffuseIn(blackArt, 63), aiVector3D(21, 21, 63));
    EXPECT_EQ(GetInteger(blackArt.MaterialOf(), { AI_MATKEY_TWOSIDED }), 1);
    EXPECT_THAT(blackArt.mWarnings, ElementsAre("PLG: the colours are stand-ins: the blackart dialect needs its book's "
                                                "palette, which IMPORT_PLG_PALETTE can name"));
    for (const Loaded &plx : { Load("plg", PlgTriangle("0xE3F0") + "# PLX"), Load("plx", PlgTriangle("0xE3F0")),
                 Load("plg", PlgTriangle("0xE3F0"), { { AI_CONFIG_IMPORT_PLG_DIALECT, "PLX" } }) }) {
        EXPECT_EQ(DiffuseIn(plx, 15), aiVector3D(3, 15, 0));
        EXPECT_EQ(GetInteger(plx.MaterialOf(), { AI_MATKEY_SHADING_MODEL }), aiShadingMode_Phong);
        EXPECT_EQ(PositionsOf(plx.Mesh()), (Points{ { 0, 0, -1 }, { 0, 1, -1 }, { 1, 0, -1 } }));
        EXPECT_EQ(plx.Mesh().mNormals[0], aiVector3D(0, 0, -1));
        EXPECT_THAT(plx.mWarnings, IsEmpty());
    }
}

TEST(PLG, SaysWhyItGuessedADialect) {
    const std::string advice = "; if the colours or the winding are wrong, set IMPORT_PLG_DIALECT";
    EXPECT_EQ(Load("plg", "; by hand\n" + PlgTriangle("0x11FF")).mWarnings.at(0),
            "PLG: the dialect is guessed to be blackart, because a comment in line 1 starts with \";\"" + advice);
    const std::string text = PlgTriangle("0xE3F0") + "; from tri.plx";
    EXPECT_THAT(Load("plg", text).mWarnings,
            ElementsAre(
                    "PLG: the dialect is guessed to be plx, because a comment in line 6 has \"plx\" in it" + advice));
    EXPECT_THAT(Load("plg", text, { { AI_CONFIG_IMPORT_PLG_DIALECT, "plx" } }).mWarnings, IsEmpty());
}

TEST(PLG, TakesTheTagOnlyAloneOnItsLine) {
    const auto isTagged = [](const std::string &between) {
        const std::string first = PlgTriangle("1", "leg_1");
        const std::string text = first.substr(0, first.size() - 1) + between + PlgTriangle("1", "leg_2");
        return Load("plg", text).Node("leg_1").mNumMeshes == 0;
    };
    EXPECT_TRUE(isTagged("\n #Multi \n"));
    EXPECT_FALSE(isTagged("\n#multi legs follow\n"));
    EXPECT_FALSE(isTagged(" #multi\n"));
}

TEST(PLG, LeavesOutTextAfterTheLastObjectButNeverGeometry) {
    for (const std::string &text : Lines{ "END\n", "Made in 1993\nby hand; see a.plx\n", { "END\n\0\1", 6 } }) {
        const Loaded loaded = Load("plg", PlgTriangle("0x11FF") + text);
        EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 0, 0, -1 }, { 1, 0, -1 }, { 0, 1, -1 } }));
        EXPECT_THAT(loaded.mWarnings, ElementsAre("PLG: line 6: the text after the last object is left out"));
    }
    EXPECT_EQ(Load("plg", PlgTriangle("1") + Repeated("4607 3 0 2 1\n", 4)).mError,
            "PLG: line 6: found a facet beyond the count of 1 that the header of \"t\" gives");
    EXPECT_EQ(Load("plg", PlgTriangle("1") + "leg 3\n0 0 0\n").mError,
            "PLG: line 6: expected the count of facets, found the end of the line");
    EXPECT_EQ(Load("plg", PlgTriangle("1") + PlgTriangle("1", "4607")).Node("4607").mNumMeshes, 1U);
}

TEST(PLG, WarnsOfAMappedSurfaceWithoutAMap) {
    const Loaded loaded = Load("plg", PlgTriangle("indexed_2"));
    EXPECT_EQ(GetInteger(loaded.MaterialOf(), { AI_MATKEY_PLG_DESCRIPTOR }), 0x8002);
    EXPECT_THAT(
            loaded.mWarnings, ElementsAre("PLG: the colours of mapped surfaces are stand-ins: they need the surface "
                                          "map of the model's world, which IMPORT_PLG_SURFACE_MAP can name"));
}

TEST(PLG, WritesADosNameBackUnderItsOwnBytes) {
    const std::string text = "# REND386 PLG\n" + Repeated(PlgTriangle("0x0001", "caf\x82"), 2);
    const Loaded loaded = Load("plg", text);
    EXPECT_EQ(loaded.Node("caf\xC3\xA9").mNumMeshes, 1U);
    EXPECT_THAT(loaded.mWarnings, ElementsAre(HasSubstr("text that is not UTF-8 is read as DOS code page 437")));
    EXPECT_EQ(Save(*loaded, "plg").Content(), text);
}

TEST(PLG, ReadsPalettesAndSurfaceMaps) {
    const auto load = [](const char *option, const std::string &file, const char *descriptor = "1") {
        return LoadFrom(Files{ { "m/a.plg", PlgTriangle(descriptor) }, { "m/extra", file } }, "m/a.plg",
                { { option, "extra" } });
    };
    const auto palette = [&](const std::string &file) { return load(AI_CONFIG_IMPORT_PLG_PALETTE, file); };
    EXPECT_EQ(DiffuseIn(palette(Repeated("1 2 63\n", 256)), 63), aiVector3D(1, 2, 63));
    EXPECT_EQ(DiffuseIn(palette("\r\n" + Repeated("1 2 64 4\r\n", 256)), 255), aiVector3D(1, 2, 64));
    EXPECT_EQ(DiffuseIn(palette(Repeated("\x01\xC2\x83", 260)), 63), aiVector3D(1, 2, 3));
    EXPECT_EQ(DiffuseIn(palette(Repeated("\xFF\x02\x83", 256)), 255), aiVector3D(255, 2, 131));
    EXPECT_EQ(palette("1 2 3\n").mError,
            "PLG: IMPORT_PLG_PALETTE=\"extra\": line 2: expected 256 colours, found the end of the file");
    EXPECT_EQ(palette(Repeated("1 2 3\n", 257)).mError,
            "PLG: IMPORT_PLG_PALETTE=\"extra\": line 257: expected the end after 256 colours, found \"1\"");
    EXPECT_EQ(palette("\1\2\3").mError, "PLG: IMPORT_PLG_PALETTE=\"extra\": expected 768 bytes, found 3");
    EXPECT_EQ(Load("plg", PlgTriangle("1"), { { AI_CONFIG_IMPORT_PLG_PALETTE, "gone" } }).mError,
            "PLG: IMPORT_PLG_PALETTE=\"gone\": cannot open \"gone\"");

    const Loaded mapped = load(AI_CONFIG_IMPORT_PLG_SURFACE_MAP, "0\n0x18FF\n", "0x8001");
    EXPECT_EQ(DiffuseIn(mapped, 63), aiVector3D(0, 63, 0));
    EXPECT_EQ(LastDescriptor(Save(*mapped, "plg")), "0x8001");
    EXPECT_THAT(load(AI_CONFIG_IMPORT_PLG_SURFACE_MAP, "0\n", "0x8001").mWarnings,
            ElementsAre("PLG: the surface map has 1 entries, so 0x8001 is read as an ordinary descriptor"));
}

TEST(PLG, DrawsOneLevelOfDetailAndKeepsAll) {
    const std::string levels =
            PlgTriangle("1", "a_5") + PlgTriangle("2", "part") + PlgTriangle("3", "a_50") + PlgTriangle("4", "a_20");
    const auto drawn = [](const Loaded &loaded) {
        Lines names;
        for (const aiNode *node : SpanOf(loaded->mRootNode->mChildren, loaded->mRootNode->mNumChildren)) {
            names.insert(names.end(), node->mNumMeshes, node->mName.C_Str());
        }
        return Join(names);
    };
    const Settings namesByChoice{
        { "best", "part a_50" },
        { "49", "part a_20" },
        { "0", "a_5 part" },
        { "all", "a_5 part a_50 a_20" },
    };
    for (const auto &[choice, names] : namesByChoice) {
        const Loaded loaded = Load("plg", "#MULTI\n" + levels, { { AI_CONFIG_IMPORT_PLG_LOD, choice } });
        EXPECT_EQ(drawn(loaded), names);
        const std::string objects = PlgTriangle("0x0003", "a_50") + PlgTriangle("0x0004", "a_20") +
                                    PlgTriangle("0x0001", "a_5") + PlgTriangle("0x0002", "part");
        EXPECT_EQ(Save(*loaded, "plg").Content(), "##MULTI\n# REND386 PLG\n" + objects);
    }
    EXPECT_EQ(drawn(Load("plg", "#multiple parts\n" + levels)), "a_5 part a_50 a_20");

    const Loaded renamed = Load("plg", "##MULTI\n" + PlgTriangle("1", "a_5") + PlgTriangle("2", "part"));
    renamed.Node("a_5").mName = "chair";
    renamed.Node("part").mName = "leg_1";
    EXPECT_EQ(drawn(Save(*renamed, "plg").Reload()), "chair_5 leg_1_");
}

TEST(PLG, NamesTheLineAndTheCause) {
    for (const auto &[text, message] : std::vector<std::pair<std::string, std::string>>{
                 { "<html>",
                         "line 1: expected the count of vertices after the object's name, found the end of the file" },
                 { "t 4000000000 1\n0 0 0\n", "line 3: expected a vertex, found the end of the file" },
                 { "t 1 -1", "line 1: expected the count of facets, found \"-1\"" },
                 { "t 1 1\n0 0\n", "line 2: expected a coordinate, found the end of the line" },
                 { PlgTriangle("0x10000"), "line 5: expected a surface descriptor of 16 bits, found \"0x10000\"" },
                 { PlgTriangle("shaded_16_0"),
                         "line 5: expected a surface descriptor of 16 bits, found \"shaded_16_0\"" },
                 { "t 1 1\n0 0 0\n1 0\n", "line 3: expected a count of vertices from 1 up, found 0" },
                 { "t 1 1\n0 0 0\n1 2 0\n", "line 3: expected a vertex index, found the end of the line" },
                 { "t 1 1\n0 0 0\n1 1 1\n", "line 3: expected a vertex index below 1, found 1" } }) {
        EXPECT_EQ(Load("plg", text).mError, "PLG: " + message);
    }
}

TEST(PLG, ExportsTheNearestSurface) {
    const auto descriptor = [](const Color &color, const char *dialect, const MaterialKey &key = { "none", 0, 0 },
                                    ai_real value = 0) {
        std::unique_ptr<aiMaterial> material = Paint(color);
        SetReal(*material, key, value);
        return LastDescriptor(
                Save(*SceneOf(Box(), std::move(material)), "plg", { { AI_CONFIG_EXPORT_PLG_DIALECT, dialect } }));
    };
    EXPECT_EQ(descriptor({ 1, 0, 0 }, "auto"), "0x11FF");
    EXPECT_EQ(descriptor({ 0.25, 1, 1 }, "auto"), "0x000B");
    EXPECT_EQ(descriptor({ 1, 0, 0 }, "auto", { AI_MATKEY_SHADING_MODEL }, aiShadingMode_NoShading), "0x001F");
    EXPECT_EQ(descriptor({ 0, 0, 1 }, "auto", { AI_MATKEY_OPACITY }, 0.5), "0x3B00");
    EXPECT_EQ(descriptor({ 1, 0, 0 }, "blackart", { AI_MATKEY_TWOSIDED }, 1), "0x111F");
    EXPECT_EQ(descriptor({ 1, 0.5, 0 }, "plx"), "0xAF80");
    EXPECT_EQ(LastDescriptor(Save(*SceneOf(Box()), "plx")), "0xAF00");
}

TEST(PLG, FollowsAnEditedColour) {
    const Loaded loaded = Load("plg", PlgTriangle("0x2108"));
    SetReals(loaded.MaterialOf(), { AI_MATKEY_COLOR_DIFFUSE }, Color{ 0, 1, 0 });
    EXPECT_EQ(LastDescriptor(Save(*loaded, "plg")), "0x2800");
}

TEST(PLG, KeepsDescriptorsThroughAnotherFormat) {
    for (const auto &[extension, descriptor] : Settings{ { "plg", "0x2108" }, { "plx", "0xD0F0" } }) {
        EXPECT_EQ(LastDescriptor(Save(*Save(*Load(extension, PlgTriangle(descriptor)), "glb2").Reload(), "plg")),
                descriptor);
    }
}

TEST(PLG, WarnsOfAColourThatWasEditedInAnotherFormat) {
    const auto warning = testing::Contains("PLG: material \"plg_0x2108\" is written as the descriptor in its name; "
                                           "if you have changed its colour, rename it too");
    const Loaded loaded = Load("plg", PlgTriangle("0x2108"));
    loaded.MaterialOf().Clear();
    SetText(loaded.MaterialOf(), { AI_MATKEY_NAME }, "plg_0x2108");
    SetReals(loaded.MaterialOf(), { AI_MATKEY_COLOR_DIFFUSE }, Color{ 1, 0, 0 });
    EXPECT_THAT(Save(*loaded, "plg").mWarnings, testing::Not(warning));
    SetReals(loaded.MaterialOf(), { AI_MATKEY_COLOR_DIFFUSE }, Color{ 0, 1, 0 });
    EXPECT_THAT(Save(*loaded, "plg").mWarnings, warning);
    EXPECT_EQ(LastDescriptor(Save(*loaded, "plg")), "0x2108");
}

TEST(PLG, KeepsCreasesInSmoothObjects) {
    const std::string text = "# PLX\nt 6 2\n0 0 0\n1 0 0\n0 1 0\n0 0 0\n1 0 0\n0 0 1\n0xC00F 3 0 1 2\n0xC0F0 3 3 4 5\n";
    const std::string creased = Replaced(text, "0xC0F0", "0xC00F");
    EXPECT_EQ(Save(*Load("plg", creased), "plg").Content(), creased);
    EXPECT_THAT(Save(*Load("plg", text), "plg").Content(), HasSubstr("t 4 2"));
}

TEST(PLG, KeepsANameToOneField) {
    const Scene scene = SceneOf(Box());
    scene->mRootNode->mChildren[0]->mName = "a b#c;d*e\nf\x1A";
    EXPECT_THAT(Save(*scene, "plg").Content(), HasSubstr("\na_b_c_d_e_f_ 8 6\n"));
}

/// Facets are compared with their corners' positions, since an export numbers vertices by first use.
std::string DescribePlg(const PLG::Document &document) {
    std::string text = Concat(static_cast<int>(document.mDialect), document.mMulti ? " multi" : "");
    for (const PLG::Object &object : document.mObjects) {
        Points sorted = object.mVertices;
        std::sort(sorted.begin(), sorted.end());
        text += Concat('\n', object.mName, testing::PrintToString(sorted.size()));
        const auto add = [&](const aiVector3D &v) { text += Concat(' ', v.x, ',', v.y, ',', v.z); };
        std::for_each(sorted.begin(), sorted.end(), add);
        object.mFacets.ForEach([&](std::uint32_t key, Span<const std::uint32_t> corners) {
            text += Concat('\n', key);
            std::for_each(corners.begin(), corners.end(), [&](std::uint32_t corner) { add(object.mVertices[corner]); });
        });
    }
    return text;
}

TEST(PLG, RandomDocumentsComeBackTheSame) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const PLG::Document document = RandomPlg(random, 5);
        const std::string source(AsText(PLG::Write(document)));
        const Saved first = Save(*Load("plg", source), "plg");
        ASSERT_EQ(BrokenPlgRules(first.Content()), BrokenPlgRules(source));
        Warnings warnings;
        ASSERT_EQ(DescribePlg(PLG::Read(Buffer(AsBytes(first.Content())), warnings)), DescribePlg(document));
        ASSERT_EQ(Save(*first.Reload(), "plg").Content(), first.Content());
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
