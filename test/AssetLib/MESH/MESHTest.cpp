// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/MESH/MESHReader.h"
#include "AssetLib/MESH/MESHWriter.h"
#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/RandomFiles.h"

namespace Assimp::Legacy::Test {
namespace {

const std::string kMeshTriangle = "#\n1 3 1 2 3\n@\n0 0 1\n@\n1 0 1\n@\n0 1 1\n!\n1 0.5 0 0.25 0.75\n";

TEST(MESH, ReadsRecordsInAnyOrder) {
    const std::string facets = "! unused\n"
                               "0 0 0 0 0\n"
                               "@ 1\n"
                               "0 0 1\n"
                               "#1 * 2\n"
                               "* between\n"
                               "2 3 1 2 3\n"
                               "@\n"
                               "1 0 1\n"
                               "!\n"
                               "1 0.5 0 0.25 0.75\n"
                               "@\n"
                               "0 1 1";
    const Loaded loaded = Load("mesh", Repeated("* a long comment\n", 3000) + facets);
    EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 0, 0, -1 }, { 1, 0, -1 }, { 0, 1, -1 } }));
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh()), (Faces{ { 0, 1, 2 } }));
    EXPECT_EQ(loaded->mNumMaterials, 2U);
    EXPECT_EQ(loaded->mNumMeshes, 1U);
    EXPECT_EQ(DiffuseOf(loaded.MaterialOf()), (Color{ 1, 0.5, 0 }));
    EXPECT_EQ(GetColor(loaded.MaterialOf(), { AI_MATKEY_COLOR_SPECULAR }), kWhite);
    EXPECT_EQ(GetReal(loaded.MaterialOf(), { AI_MATKEY_REFLECTIVITY }), 0.25);
    EXPECT_EQ(GetReal(loaded.MaterialOf(), { AI_MATKEY_SHININESS_STRENGTH }), 0.75);
}

TEST(MESH, CanKeepTheCoordinates) {
    const Loaded loaded = Load("mesh", kMeshTriangle, { { AI_CONFIG_IMPORT_MESH_KEEP_COORDINATES, "true" } });
    EXPECT_EQ(loaded.Mesh().mVertices[0], aiVector3D(0, 0, 1));
    EXPECT_EQ(Save(*loaded, "mesh").Content(), "* INESC MESH\n" + kMeshTriangle);
}

TEST(MESH, SaysWhenThereIsNothingToDraw) {
    const Loaded loaded = Load("mesh", "@\n1 2 3\n");
    EXPECT_THAT(loaded.mWarnings, ElementsAre("MESH: the file has no facets, so the scene has no mesh"));
    EXPECT_EQ(Save(*loaded, "mesh").Content(), "* INESC MESH\n@\n1 2 3\n");
}

TEST(MESH, NamesTheLineAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> refusals{
        { "", "the file is empty" },
        { "#", "line 1: expected a facet, found the end of the file" },
        { std::string("* a\0b\n", 6) + kMeshTriangle, "line 1: expected text, found a NUL byte" },
        { "title\n" + kMeshTriangle, "line 1: expected a line that starts with #, @, ! or *, found \"title\"" },
        { Replaced(kMeshTriangle, "1 2 3", "1 2 3 1"), "line 2: expected the end of the record, found \"1\"" },
        { Replaced(kMeshTriangle, "1 2 3", "0 2 3"), "line 2: the facet uses vertex 0, but positions start at 1" },
        { Replaced(kMeshTriangle, "1 2 3", "1 2 4"), "line 2: the facet uses vertex 4, but the file has 3" },
        { Replaced(kMeshTriangle, "1 3 1", "2 3 1"), "line 2: the facet uses property 2, but the file has 1" },
        { Replaced(kMeshTriangle, " 0.75", ""), "line 10: expected a shine, found the end of the line" },
    };
    for (const auto &[text, message] : refusals) {
        EXPECT_EQ(Load("mesh", text).mError, "MESH: " + message);
    }
}

TEST(MESH, GivesAFacetTheMeanOfItsVertexColours) {
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
    SetArray(mesh->mColors[0], { { 1, 0, 0, 1 }, { 1, 0, 0, 1 }, { 1, 0.6F, 0, 1 } });
    const Saved saved = Save(*SceneOf(std::move(mesh), MakeDefaultMaterial()), "mesh");
    EXPECT_THAT(FactsOf(*saved.Reload()).mColor, Near(1, 0.2, 0));
    EXPECT_THAT(saved.mWarnings,
            ElementsAre("MESH: the format has no place for vertex colours; each face gets their mean"));
}

std::string DescribeMesh(MESH::Document document) {
    std::string text;
    const auto add = [&](const aiVector3D &v) { text += Concat(' ', v.x, ',', v.y, ',', v.z); };
    document.mFacets.ForEach([&](std::uint32_t key, Span<const std::uint32_t> corners) {
        text += Concat('\n', key);
        std::for_each(corners.begin(), corners.end(), [&](std::uint32_t corner) { add(document.mVertices[corner]); });
    });
    std::sort(document.mVertices.begin(), document.mVertices.end());
    std::for_each(document.mVertices.begin(), document.mVertices.end(), add);
    for (const MESH::Property &property : document.mProperties) {
        text += Concat('\n', Join(property.mColor), ' ', property.mReflectance, ' ', property.mShine);
    }
    return text;
}

TEST(MESH, RandomDocumentsComeBackTheSame) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const MESH::Document document = RandomMesh(random, 6);
        const Saved first = Save(*Load("mesh", std::string(AsText(MESH::Write(document)))), "mesh");
        ASSERT_THAT(BrokenMeshRules(first.Content()), IsEmpty());
        Warnings warnings;
        MESH::Record record{};
        ASSERT_EQ(DescribeMesh(MESH::Read(Buffer(AsBytes(first.Content())), warnings, record)), DescribeMesh(document));
        ASSERT_EQ(Save(*first.Reload(), "mesh").Content(), first.Content());
    }
}

TEST(MESH, TellsApartFacetsThatStartAlike) {
    const std::string rest = "@\n0 0 0\n@\n1 0 0\n@\n0 1 0\n!\n1 1 1 0 0\n";
    const Loaded loaded = Load(
            "mesh", "#\n1 3 1 2 3\n#\n1 3  3 2 1\n#\n1\t3\t2 3 1\n#\n1 30 " + Repeated("1 2 3 ", 10) + "\n" + rest);
    const Faces faces = FaceIndicesOf(loaded.Mesh());
    EXPECT_THAT(
            faces, ElementsAre(ElementsAre(0, 1, 2), ElementsAre(2, 1, 0), ElementsAre(1, 2, 0), testing::SizeIs(30)));
}

} // namespace
} // namespace Assimp::Legacy::Test
