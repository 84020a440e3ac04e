// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The rule checkers can fail, and the exports keep the rules. Save() checks each export of a foreign scene.

#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/PolFile.h"

namespace Assimp::Legacy::Test {
namespace {

struct Breach {
    std::string mFrom;
    std::string mTo;
    std::string mRule;
};

void ExpectBreaches(const std::string &id, const std::string &sound, const std::vector<Breach> &breaches) {
    EXPECT_THAT(BrokenFlatRules(id, sound), IsEmpty());
    for (const Breach &breach : breaches) {
        EXPECT_THAT(BrokenFlatRules(id, Replaced(sound, breach.mFrom, breach.mTo)), ElementsAre(breach.mRule));
    }
}

TEST(FlatRules, FindEachBreachInPlg) {
    ExpectBreaches("plg", "t 4 1\n0 0 0\n9 0 0\n9 9 0\n0 9 0\n1 4 0 1 2 3\n",
            { { "t ", Repeated("t", 95) + ' ', "a line is over 98 characters" },
                    { "t 4 1\n", "t 4 1\n##MULTI\n", "the MULTI tag is not first" },
                    { "t 4 1\n", "t 801 1\n" + Repeated("0 0 0\n", 797), "an object has over 800 vertices" },
                    { "1 4 0", "1 21" + Repeated(" 0", 18), "a facet has over 20 corners" },
                    { "9 9 0", "2 2 0", "a facet is not convex" }, { "t 4", "u 0 0\nt 4", "there are several objects" },
                    { "9 9 0", "9 9.5 0", "rounding spoils the model" },
                    { "2 3\n", "2 4\n", "the file is cut short, or an index is out of range" } });
}

TEST(FlatRules, FindEachBreachInPoly) {
    ExpectBreaches("poly",
            "OBJECT 4\nTA.FL. 0 9 0 8 0\nTE.FL. 0 0 0 0 0\nlabel\nLI.SM. 0 0 0 1 0\nEN.FL. 0 0 0 0 0\n"
            "VERTEX 2\n0 0 0 0 0 1\n5 0 0 0 0 1\nLIGHT 1\n0.5 1 0 0 -1\nMATERIAL 1\n1 0 0 0 0 0 0 0 0.75\n",
            { { "label", "\xB5m", "the text is not ASCII" }, { "EN.", "CL.", "the objects do not end with EN" },
                    { "0 8 0", "0 9 0", "a centre is outside 0 to 8" },
                    { "0 0 0 1 0", "0 0 0 1", "an object lacks a field" },
                    { "SM. 0 0", "SM. 1 0", "a material is missing" }, { "SM. 0 0", "SM. 0 1", "a light is missing" },
                    { "0 0 0 1 0", "0 0 0 2 0", "a vertex is missing" }, { "5 0 0 ", "5 ", "a vertex lacks a field" },
                    { "0.5 1", "0.5 5", "an intensity is outside 0 to 1" },
                    { "-1", "-2", "a direction is not of unit length" },
                    { "0.75", "2", "an alpha is outside 0 to 1" } });
}

TEST(FlatRules, FindEachBreachInMesh) {
    ExpectBreaches("mesh", "* note\n#\n1 2 1 2\n@\n0 0 0\n@\n5 0 0\n!\n1 1 1 0 0.5\n",
            { { "note", "v\xE9rtice", "the text is not ASCII" }, { "1 2 1 2", "1 3 1 2", "a facet's count is wrong" },
                    { "1 2 1 2", "2 2 1 2", "a property is missing" }, { "1 2 1 2", "1 2 0 2", "a vertex is missing" },
                    { "5 0 0", "5 0", "a vertex lacks a field" }, { " 0.5", "", "a property lacks a field" },
                    { "0.5", "2", "a property is outside 0 to 1" } });
}

TEST(FlatRules, FindEachBreachInPol) {
    const auto broken = [](const std::function<void(PolFile &)> &edit) {
        PolFile file{ { { 0, 0, 0 }, { 2, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 } }, { { { 0, 1, 2, 3 } } }, { { 0, 0 } } };
        file.mFlag = 3;
        file.mUvs.resize(8);
        edit(file);
        return Join(BrokenPolRules(file.ToBytes()), "; ");
    };
    EXPECT_EQ(broken([](PolFile &) {}), "");
    EXPECT_EQ(broken([](PolFile &file) { file.mVersion = "POL Format v1.0"; }), "the version is not 2.0");
    EXPECT_EQ(broken([](PolFile &file) { file.mVertices[2].z = 1; }), "a contour is not planar");
    EXPECT_EQ(broken([](PolFile &file) { file.mPolygons[0][0] = { 0, 1, 3, 0 }; }), "a contour is not simple");
    EXPECT_EQ(broken([](PolFile &file) { file.mPolygons[0][0] = { 0, 1, 3, 2 }; }), "a contour is not simple");
    EXPECT_EQ(broken([](PolFile &file) { file.mUvs[7] = 2; }), "a texture coordinate is outside 0 to 1");
    EXPECT_EQ(broken([](PolFile &file) { file.mGroups[0].mLast = 1; }), "a group is outside the polygons");
    EXPECT_EQ(broken([](PolFile &file) { file.mGroups[0].mValues[12] = 2; }), "a colour is outside 0 to 1");
    EXPECT_EQ(broken([](PolFile &file) { file.mGroups[0].mValues[13] = 129; }), "a shininess is outside 0 to 128");
    EXPECT_EQ(broken([](PolFile &file) { file.mGroups[0].mName = Repeated("n", 256); }), "a name has no end");
    EXPECT_THAT(broken([](PolFile &file) { file.mUvs.resize(10); }), HasSubstr("a block's length is wrong"));
    EXPECT_THAT(BrokenPolRules(Sample("plate.pol") + "more"), ElementsAre("the file's length is wrong"));
}

TEST(FlatRules, AreKeptByTheSamples) {
    for (const auto &[id, name] : kSamples) {
        EXPECT_THAT(BrokenFlatRules(id, Sample(name)), IsEmpty()) << name;
    }
}

Scene WithValuesOutOfRange() {
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
    SetUvs(*mesh, { { -1, 0, 0 }, { 4, 0, 0 }, { 0, 4, 0 } });
    std::unique_ptr<aiMaterial> material = Paint({ 1, 0.5, 0 });
    SetReals(*material, { AI_MATKEY_COLOR_SPECULAR }, Color{ 2, 2, 2 });
    SetReals(*material, { AI_MATKEY_COLOR_EMISSIVE }, Color{ 5, 0.25, -1 });
    SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "wood.png");
    return SceneOf(std::move(mesh), std::move(material));
}

TEST(FlatRules, HoldValuesToTheirRangesWithAWarning) {
    const Saved pol = Save(*WithValuesOutOfRange(), "pol");
    const Loaded copy = pol.Reload();
    EXPECT_EQ(GetColor(copy.MaterialOf(), { AI_MATKEY_COLOR_SPECULAR }), kWhite);
    EXPECT_EQ(GetColor(copy.MaterialOf(), { AI_MATKEY_COLOR_EMISSIVE }), (Color{ 1, 0.25, 0 }));
    EXPECT_EQ(PointsOf(copy.Mesh().mTextureCoords[0], copy.Mesh()), (Points{ { -1, 0, 0 }, { 4, 0, 0 }, { 0, 4, 0 } }));
    EXPECT_THAT(pol.mWarnings, ElementsAre("POL: texture coordinates outside the format's range of 0 to 1 are kept, "
                                           "but a reader may not repeat the texture",
                                       "POL: a specular colour is held to the format's range of 0 to 1",
                                       "POL: an emissive colour is held to the format's range of 0 to 1"));

    const Saved mesh = Save(*WithValuesOutOfRange(), "mesh");
    EXPECT_THAT(mesh.Content(), HasSubstr("!\n1 0.5 0 0 1\n"));
    EXPECT_EQ(mesh.mWarnings.at(0), "MESH: a shine is held to the format's range of 0 to 1");
    const std::string bright = Replaced(mesh.Content(), "0 0 1\n", "0 0 7\n");
    EXPECT_EQ(Save(*Load("mesh", bright), "mesh").Content(), bright);
}

TEST(FlatRules, HoldALightFromGltfToItsRangeWithoutAnAmbientPart) {
    SceneBuilder scene(kHandMade);
    scene.Root().mMeshes = { scene.AddMesh(Box()) };
    aiLight &light = scene.AddLight(scene.AddNode("sun"));
    light.mType = aiLightSource_DIRECTIONAL;
    light.mDirection = { 0, -2, 0 };
    light.mColorAmbient = light.mColorDiffuse = light.mColorSpecular = aiColor3D(5);
    const Saved saved = Save(*Finish(scene), "poly");
    EXPECT_THAT(saved.Content(), HasSubstr("LIGHT 1\n0 1 0 -1 0\n"));
    EXPECT_THAT(saved.mWarnings, ElementsAre("POLY: a light's intensity is held to the format's range of 0 to 1"));
}

TEST(FlatRules, MakePolsPolygonsSimpleAndPlanar) {
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 1 }, { 0, 1, 0 }, { 0, 0, 0 }, { 0.25, 0.25, 0 } };
    const Saved saved =
            Save(*SceneOf(MeshOf(corners, { { 0, 1, 2, 3 }, { 0, 1, 3, 4 }, { 0, 1, 4 }, { 0, 1, 5, 3 } })), "pol");
    EXPECT_EQ(FaceIndicesOf(saved.Reload().Mesh()), (Faces{ { 0, 1, 2 }, { 0, 2, 3 }, { 0, 1, 3 }, { 0, 1, 4, 3 } }));
    EXPECT_THAT(saved.mWarnings,
            ElementsAre("POL: the format has no place for faces that are folded into a line or a point"));
}

TEST(FlatRules, GivePolTheUvsThatItsTextureUses) {
    const Scene scene = WithValuesOutOfRange();
    SetUvs(*scene->mMeshes[0], PositionsOf(*scene->mMeshes[0]), 1);
    SetInteger(*scene->mMaterials[0], { AI_MATKEY_UVWSRC_DIFFUSE(0) }, 1);
    aiUVTransform transform;
    transform.mScaling = { 0.5, 0.25 };
    scene->mMaterials[0]->AddProperty(&transform, 1, AI_MATKEY_UVTRANSFORM_DIFFUSE(0));
    const Loaded copy = Save(*scene, "pol").Reload();
    EXPECT_EQ(PointsOf(copy.Mesh().mTextureCoords[0], copy.Mesh()),
            (Points{ { 0, 0, 0 }, { 0.5, 0, 0 }, { 0, 0.25, 0 } }));
}

/// Faces of any shape on a coarse grid, so that corners repeat and edges touch, with values far out of range.
Scene RandomUnrulyScene(Random &random) {
    SceneBuilder scene(kHandMade);
    const auto color = [&] { return Color{ random.Between(-1, 3), random.Between(0, 1), random.Between(0, 1) }; };
    for (unsigned parts = 1 + random.Below(3); parts > 0; --parts) {
        const unsigned depth = 1 + random.Below(2);
        Points points{ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } };
        while (points.size() < 30) {
            points.push_back(Narrow(Vector(random.Below(6), random.Below(6), random.Below(depth))));
        }
        Faces faces{ { 0, 1, 2 } };
        while (faces.size() < 8) {
            std::vector<unsigned> &face = faces.emplace_back(1 + random.Below(random.OneIn(4) ? 40 : 6));
            std::generate(face.begin(), face.end(), [&] { return random.Below(points.size()); });
        }
        std::unique_ptr<aiMesh> mesh = MeshOf(points, faces);
        SetUvs(*mesh, points);
        std::unique_ptr<aiMaterial> material = Paint(color());
        SetReals(*material, { AI_MATKEY_COLOR_SPECULAR }, color());
        SetReal(*material, { AI_MATKEY_OPACITY }, random.Between(-1, 2));
        SetReal(*material, { AI_MATKEY_REFLECTIVITY }, random.Between(-1, 2));
        SetReal(*material, { AI_MATKEY_SHININESS }, random.Between(0, 300));
        SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, random.OneIn(2) ? "wood.png" : "");
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        PendingNode &node = scene.AddNode(Repeated("name ", 1 + random.Below(60)));
        node.mTransform.a1 = random.OneIn(2) ? -0.5 : 16;
        node.mMeshes = { scene.AddMesh(std::move(mesh)) };
    }
    return Finish(scene);
}

TEST(FlatRules, AreKeptByExportsOfRandomScenes) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Random random(seed);
        const Scene scene = RandomUnrulyScene(random);
        for (const std::string id : { "plg", "pol", "poly", "mesh", "pod" }) {
            const Saved saved = Save(*scene, id);
            ASSERT_THAT(Unwarned(BrokenFlatRules(id, saved.Content()), saved.mWarnings), IsEmpty()) << id << seed;
            ASSERT_EQ(saved.Reload().mError, "") << id << seed;
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
