// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/PolFile.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Test {
namespace {

/// A quad, and a triangle beside it.
PolFile TwoPolygons() {
    return { { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 }, { 2, 0, 0 } },
        { { { 0, 1, 2, 3 } }, { { 1, 4, 2 } } } };
}

std::string WithWord(std::string file, std::size_t offset, std::uint32_t word) {
    Store<ByteOrder::Big>(reinterpret_cast<std::uint8_t *>(&file[offset]), word);
    return file;
}

std::uint32_t WordAt(const std::string &file, std::size_t offset) {
    return Legacy::Load<std::uint32_t, ByteOrder::Big>(AsBytes(file).data() + offset);
}

constexpr std::size_t kPolygonCountAt = 204;

TEST(POL, MapsGroupsAndWritesThemBack) {
    PolFile file = TwoPolygons();
    file.mComment = "scan 7";
    file.mGroups = { { 0, 0, "quad", 0, { 1, 0.5, 0, 0.25, 0.125, 0, 0, 0, 0.75, 0, 0, 0, 1, 200 } },
        { 1, 1, "", 31, { 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }, "unmapped.png" } };
    file.mVertices.emplace_back(9, 9, 9);
    const Loaded loaded = Load("pol", file.ToBytes());
    const aiMaterial &material = loaded.MaterialOf(0);
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh(0)), (Faces{ { 0, 1, 2, 3 } }));
    EXPECT_EQ(PositionsOf(loaded.Mesh(1)), (Points{ { 1, 0, 0 }, { 2, 0, 0 }, { 1, 1, 0 } }));
    EXPECT_STREQ(loaded.Mesh(0).mName.C_Str(), "quad");
    EXPECT_EQ(DiffuseOf(material), (Color{ 1, 0.5, 0 }));
    EXPECT_EQ(OpacityOf(material), 0.25);
    EXPECT_EQ(GetColor(material, { AI_MATKEY_COLOR_AMBIENT }), (Color{ 0.125, 0, 0 }));
    EXPECT_EQ(GetColor(material, { AI_MATKEY_COLOR_SPECULAR }), (Color{ 0, 0.75, 0 }));
    EXPECT_EQ(GetColor(material, { AI_MATKEY_COLOR_EMISSIVE }), (Color{ 0, 0, 1 }));
    EXPECT_EQ(GetReal(material, { AI_MATKEY_SHININESS }), 200);
    EXPECT_EQ(DiffuseOf(loaded.MaterialOf(1)), std::nullopt);
    EXPECT_EQ(GetText(loaded.MaterialOf(1), { AI_MATKEY_POL_TEXTURE_MAP }), "unmapped.png");
    EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf(1)), "");
    EXPECT_EQ(FindText(loaded->mMetaData, AI_METADATA_POL_COMMENT), "scan 7");
    EXPECT_EQ(Save(*loaded, "pol").Content(), file.ToBytes());
}

TEST(POL, GivesUngroupedPolygonsTheDefaultMaterial) {
    PolFile file = TwoPolygons();
    file.mPolygons.push_back({ { 0, 1 } });
    file.mGroups = { { 1, 1 } };
    const Loaded loaded = Load("pol", file.ToBytes());
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh(1)), (Faces{ { 0, 1, 2, 3 }, { 0, 1 } }));
    EXPECT_EQ(GetText(loaded.MaterialOf(1), { AI_MATKEY_NAME }), AI_DEFAULT_MATERIAL_NAME);
    EXPECT_THAT(loaded.mWarnings, ElementsAre("POL: polygons of one or two vertices are read as points and lines"));

    std::swap(loaded->mRootNode->mChildren[0], loaded->mRootNode->mChildren[1]);
    const Saved saved = Save(*loaded, "pol");
    EXPECT_THAT(saved.mWarnings, ElementsAre("POL: the format has no place for lines"));
    EXPECT_EQ(Save(*saved.Reload(), "pol").Content(), saved.Content());
}

TEST(POL, KeepsVertexColours) {
    for (const unsigned size : { 3U, 4U }) {
        PolFile file = TwoPolygons();
        file.mVertices.emplace_back(9, 9, 9);
        file.mGroups = { { 0, 0 }, { 1, 1 } };
        file.mFlag = size - 2;
        file.mColors.assign(std::size_t{ 6 } * size, 255);
        file.mColors[1] = 51;
        const Loaded loaded = Load("pol", file.ToBytes());
        EXPECT_EQ(loaded.Mesh().mColors[0][0], aiColor4D(1, 0.2F, 1, 1));
        EXPECT_EQ(Save(*loaded, "pol").Content(), file.ToBytes());
    }
}

TEST(POL, SplitsVerticesOnlyWhereTheirCornersDiffer) {
    PolFile file = TwoPolygons();
    file.mFlag = 3;
    file.mUvs = { 0, 0, 0.5, 0, 0.5, 1, 0, 1, 0.5, 0, 1, 0, 0.75, 1 };
    file.mGroups = { { 0, 1 } };
    EXPECT_FALSE(Load("pol", file.ToBytes()).Mesh().HasTextureCoords(0));
    file.mGroups[0].mTexture = "maps\\wood.png";
    const Loaded loaded = Load("pol", file.ToBytes());
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh()), (Faces{ { 0, 1, 2, 3 }, { 1, 4, 5 } }));
    EXPECT_EQ(loaded.Mesh().mTextureCoords[0][5], aiVector3D(0.75, 1, 0));
    EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf()), "maps/wood.png");
    EXPECT_EQ(Save(*loaded, "pol").Content(), file.ToBytes());
}

TEST(POL, ReadsVersion1InEitherByteOrder) {
    // With eight vertices, the length of their block is right in both orders.
    PolFile file = TwoPolygons();
    file.mVertices.resize(8);
    const std::string written = file.ToBytes();
    file.mVersion = "POL Format v1.0";
    for (const bool littleEndian : { false, true }) {
        file.mLittleEndian = littleEndian;
        EXPECT_EQ(Save(*Load("pol", file.ToBytes()), "pol").Content(), written);
    }
}

TEST(POL, ReadsAndWritesPointClouds) {
    const PolFile cloud{ { { 1, 2, 3 }, { 1, 2, 3 }, { 4, 5, 6 } }, {} };
    const Loaded loaded = Load("pol", cloud.ToBytes());
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh()), (Faces{ { 0 }, { 1 }, { 2 } }));
    EXPECT_EQ(Save(*loaded, "pol").Content(), cloud.ToBytes());
    EXPECT_EQ(Save(*SceneOf(MeshOf(cloud.mVertices, {})), "pol").Content(), cloud.ToBytes());
}

TEST(POL, CarriesTextureCoordinatesRoundHoles) {
    PolFile file{ { { 0, 0, 0 }, { 8, 0, 0 }, { 0, 8, 0 }, { 1, 1, 0 }, { 2, 1, 0 }, { 1, 2, 0 } },
        { { { 0, 1, 2 }, { 3, 4, 5 } }, { { 3, 4, 5 } } }, { { 0, 1 } }, 3 };
    file.mGroups[0].mTexture = "a.png";
    for (const unsigned vertex : { 0, 1, 2, 3, 4, 5, 3, 4, 5 }) {
        file.mUvs.insert(file.mUvs.end(),
                { static_cast<float>(file.mVertices[vertex].x / 8), static_cast<float>(file.mVertices[vertex].y / 8) });
    }
    const Loaded loaded = Load("pol", file.ToBytes());
    EXPECT_EQ(FactsOf(*loaded).mArea, 32);
    for (unsigned vertex = 0; vertex < loaded.Mesh().mNumVertices; ++vertex) {
        EXPECT_EQ(loaded.Mesh().mTextureCoords[0][vertex] * ai_real(8), loaded.Mesh().mVertices[vertex]);
    }
    EXPECT_EQ(Save(*loaded, "pol").Content(), file.ToBytes());
}

TEST(POL, WritesContoursWhileTheirTrianglesAreUnchanged) {
    const std::string plate = Sample("plate.pol");
    const Loaded loaded = Load("pol", plate);
    EXPECT_EQ(FactsOf(*loaded).mArea, 96 - 6 - 36 + 8);
    EXPECT_EQ(Save(*loaded, "pol").Content(), plate);

    Importer importer;
    Register(importer);
    const aiScene *const joined = importer.ReadFileFromMemory(
            plate.data(), plate.size(), aiProcess_JoinIdenticalVertices | aiProcess_Triangulate, "pol");
    EXPECT_EQ(WordAt(Save(*joined, "pol").Content(), kPolygonCountAt), 1U);

    loaded->mRootNode->mTransformation = Narrow(Pose{ { 0, 0, 3 }, {}, { -1, 1, 1 } }.ToMatrix());
    const Saved mirrored = Save(*loaded, "pol");
    EXPECT_EQ(WordAt(mirrored.Content(), kPolygonCountAt), 1U);
    EXPECT_EQ(FactsOf(*mirrored.Reload()).mVolume, 62);

    loaded.Mesh().mVertices[12].z = 1;
    EXPECT_EQ(WordAt(Save(*loaded, "pol").Content(), kPolygonCountAt), loaded.Mesh().mNumFaces);
}

TEST(POL, IgnoresADamagedNoteOfContours) {
    const Loaded loaded = Load("pol", Sample("plate.pol"));
    const std::string note(AsText(GetBytes(loaded.MaterialOf(), { "$pol.contours", 0, 0 })));
    const Lines damagedNotes{
        note.substr(0, 40),
        WithWord(note, 16, 0xFF000000),
        WithWord(note, 28, 0),
        WithWord(note, note.size() - 4, 0xFFFF),
    };
    for (const std::string &damaged : damagedNotes) {
        SetBytes(loaded.MaterialOf(), { "$pol.contours", 0, 0 }, AsBytes(damaged));
        EXPECT_EQ(WordAt(Save(*loaded, "pol").Content(), kPolygonCountAt), loaded.Mesh().mNumFaces);
    }
}

TEST(POL, TriangulatesAContourTooLongForOneFace) {
    PolFile file{ { { 0, 1, 0 } }, { { { 0 } } } };
    for (std::uint32_t i = 1; i < 32768; ++i) {
        file.mVertices.emplace_back(static_cast<ai_real>(i), 0, 0);
        file.mPolygons[0][0].push_back(i);
    }
    const Loaded loaded = Load("pol", file.ToBytes());
    EXPECT_EQ(loaded.Mesh().mNumFaces, 32766U);
    EXPECT_EQ(WordAt(Save(*loaded, "pol").Content(), kPolygonCountAt), 1U);
}

TEST(POL, WarnsOfBrokenContoursAndOfStrayBytes) {
    PolFile file = TwoPolygons();
    file.mPolygons = { { { 0, 1, 4 }, { 0 } } };
    const Loaded loaded = Load("pol", file.ToBytes() + "x");
    EXPECT_EQ(loaded->mNumMeshes, 0U);
    const std::string crossing = "POL: polygon 0 has contours that touch, cross or have no area; it is "
                                 "triangulated as well as they allow";
    EXPECT_THAT(loaded.mWarnings, ElementsAre("POL: byte 600: what follows the last block is left out", crossing));
}

TEST(POL, NamesTheByteAndTheCause) {
    PolFile file = TwoPolygons();
    file.mGroups = { { 0, 0 }, { 1, 1 } };
    const std::string good = file.ToBytes();
    for (const auto &[bytes, message] : std::vector<std::pair<std::string, std::string>>{
                 { "PReg", R"(byte 0: expected "POL Format v2.0" or v1.0, found "PReg")" },
                 { good.substr(0, 100), "byte 100: the file ends inside its header of 512 bytes" },
                 { good.substr(0, 600),
                         "byte 572: the block of polygons should hold 44 bytes, but the file ends after 28" },
                 { WithWord(good, 196, 6),
                         "byte 200: expected a block of 72 bytes for 6 vertices, found a length of 60" },
                 { WithWord(good, 204, 3), "byte 616: the block of polygons ends before all 3 are read" },
                 { WithWord(TwoPolygons().ToBytes(), 204, 1),
                         "byte 208: expected a block of 24 bytes for 1 polygons, found a length of 44" },
                 { WithWord(good, 212, 4), "byte 212: expected a color_texture_flag from 0 to 3, found 4" },
                 { WithWord(good, 212, 1),
                         "byte 216: expected a block of 16 bytes for 5 colours, found a length of 0" },
                 { WithWord(good, 212, 3), "byte 216: expected a block of 56 bytes for 7 pairs of texture coordinates, "
                                           "found a length of 0" },
                 { WithWord(good, 220, 1),
                         "byte 224: expected a block of 580 bytes for 1 groups, found a length of 1160" },
                 { WithWord(good, 516, 0x7FC00000), "byte 516: expected a coordinate that is finite" },
                 { WithWord(good, 572, 0), "byte 572: expected a count of contours from 1 to the 10 that the block has "
                                           "room for, found 0" },
                 { WithWord(good, 576, 10), "byte 576: expected a count of vertices from 1 to the 9 that the block has "
                                            "room for, found 10" },
                 { WithWord(good, 580, UINT32_MAX), "byte 580: expected a vertex index below 5, found -1" },
                 { WithWord(good, 604, 5), "byte 604: expected a vertex index below 5, found 5" },
                 { WithWord(good, 608, 5), "byte 608: expected a vertex index below 5, found 5" },
                 { WithWord(good, 612, 5), "byte 612: expected a vertex index below 5, found 5" },
                 { WithWord(good, 620, 2), "byte 616: expected a group within the 2 polygons, found one from 0 to 2" },
                 { WithWord(good, 620, 1), "byte 1196: polygon 1 is in two groups" },
                 { WithWord(good, 628, 0x7F800000), "byte 628: expected a material value that is finite" } }) {
        EXPECT_EQ(Load("pol", bytes).mError, "POL: " + message);
    }
}

PolFile TexturedPolTriangle(const std::string &texture) {
    PolFile file{ { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { { 0, 1, 2 } } }, { { 0, 0 } } };
    file.mGroups[0].mTexture = texture;
    file.mFlag = 3;
    file.mUvs = { 0, 0, 1, 0, 0, 1 };
    return file;
}

TEST(POL, IgnoresTheUvsOfAGroupWithoutATexture) {
    PolFile file = TexturedPolTriangle("");
    file.mUvs[1] = NAN;
    EXPECT_EQ(FaceIndicesOf(Load("pol", file.ToBytes()).Mesh()), (Faces{ { 0, 1, 2 } }));
    file.mGroups[0].mTexture = "wood.png";
    EXPECT_EQ(Load("pol", file.ToBytes()).mError, "POL: byte 572: expected a texture coordinate that is finite");
}

TEST(POL, WritesNamesBackUnderTheirOwnBytes) {
    PolFile file = TexturedPolTriangle("art\\caf\xE9.png");
    file.mGroups[0].mName = "gr\x81n";
    file.mComment = "\xA9 1999";
    const Loaded loaded = Load("pol", file.ToBytes());
    EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf()), "art/caf\xC3\xA9.png");
    EXPECT_STREQ(loaded.Mesh().mName.C_Str(), "gr\xC3\xBCn");
    EXPECT_TRUE(Save(*loaded, "pol").Content() == file.ToBytes());
    loaded.Mesh().mName = "gr\xC3\xB6n";
    EXPECT_THAT(Save(*loaded, "pol").Content(), HasSubstr("gr\xC3\xB6n"));
}

TEST(POL, CutsLongNamesBetweenCharacters) {
    const Scene scene = SceneOf(Box());
    scene->mMeshes[0]->mName = Repeated("\xC3\xA7", 200);
    const Saved saved = Save(*scene, "pol");
    EXPECT_EQ(saved.Reload().Mesh().mName.C_Str(), Repeated("\xC3\xA7", 127));
    EXPECT_THAT(saved.mWarnings,
            ElementsAre("POL: \"" + Repeated("\xC3\xA7", 20) + "\"... is cut to the 255 bytes that its field holds"));
}

TEST(POL, KeepsATextureRatherThanColours) {
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 }, { 0 } });
    SetUvs(*mesh, PositionsOf(*mesh));
    SetArray(mesh->mColors[0], std::vector<aiColor4D>(3, { 1, 0, 0, 0.2F }));
    const Scene scene = SceneOf(std::move(mesh));
    const Saved colored = Save(*scene, "pol");
    EXPECT_EQ(colored.Reload().Mesh().mColors[0][0], aiColor4D(1, 0, 0, 0.2F));
    EXPECT_THAT(colored.mWarnings, ElementsAre("POL: the format has no place for texture coordinates without a texture",
                                           "POL: the format has no place for points beside polygons"));
    SetText(*scene->mMaterials[0], { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "wood.png");
    const Saved textured = Save(*scene, "pol");
    EXPECT_EQ(textured.Reload().Mesh().mTextureCoords[0][1], aiVector3D(1, 0, 0));
    EXPECT_EQ(textured.mWarnings.at(0),
            "POL: the format holds vertex colours or a texture, not both; the colours are left out");
}

} // namespace
} // namespace Assimp::Legacy::Test
