// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

const std::string kQuadPositions = FloatAttribute(6006, 3, { 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0 });

Loaded LoadMesh(const std::string &mesh) {
    return Load("pod", OneMesh(mesh));
}

/// A mesh of one point, whose position has this type.
aiVector3D PositionAs(int type, int components, const std::string &data, const std::string &more = "") {
    return LoadMesh(Mesh(1, 1, Ints(6021, { 1 }) + Attribute(6006, type, components, 0, data) + more))
            .Mesh()
            .mVertices[0];
}

TEST(PODMesh, DecodesEveryDataType) {
    EXPECT_EQ(PositionAs(1, 2, Raw<float>({ 1.5, -2 })), aiVector3D(1.5, -2, 0));
    EXPECT_EQ(PositionAs(2, 3, Raw<std::int32_t>({ 1, -2, 70000 })), aiVector3D(1, -2, 70000));
    EXPECT_EQ(PositionAs(3, 3, Raw<std::uint16_t>({ 1, 2, 65535 })), aiVector3D(1, 2, 65535));
    EXPECT_EQ(PositionAs(7, 1, "\1\2\xFF\4"), aiVector3D(1, 2, 255));
    EXPECT_EQ(PositionAs(8, 1, Raw<std::uint32_t>({ 511 | 513 << 10 })), aiVector3D(1, -1, 0));
    EXPECT_EQ(PositionAs(9, 3, Raw<std::int32_t>({ 0x18000, -0x4000, 0 })), aiVector3D(1.5, -0.25, 0));
    EXPECT_EQ(PositionAs(10, 3, "\1\2\xFF"), aiVector3D(1, 2, 255));
    EXPECT_EQ(PositionAs(11, 3, Raw<std::int16_t>({ 1, -2, 3 })), aiVector3D(1, -2, 3));
    EXPECT_EQ(PositionAs(12, 3, Raw<std::int16_t>({ 32767, -32767, 0 })), aiVector3D(1, -1, 0));
    EXPECT_EQ(PositionAs(13, 3, "\1\2\xFF"), aiVector3D(1, 2, -1));
    EXPECT_EQ(PositionAs(14, 2, "\x7F\x81"), aiVector3D(1, -1, 0));
    EXPECT_THAT(PositionAs(15, 2, "\xFF\x33"), Near(1, 0.2, 0));
    EXPECT_THAT(PositionAs(16, 2, Raw<std::uint16_t>({ 65535, 13107 })), Near(1, 0.2, 0));
    EXPECT_EQ(PositionAs(17, 1, Raw<std::uint32_t>({ 0x80000000 })), aiVector3D(2147483648.0F, 0, 0));
    EXPECT_EQ(PositionAs(19, 3, Raw<std::uint16_t>({ 0x3E00, 0xC000, 0x0200 })), aiVector3D(1.5, -2, 1.0F / 32768));
    EXPECT_EQ(PositionAs(10, 3, "\1\2\3", Floats(6020, { 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 10, 20, 30, 1 })),
            aiVector3D(12, 26, 42));
}

TEST(PODMesh, UnpacksColours) {
    const std::map<int, std::string> bytesByType{
        { 4, "\xCC\x99\x66\x33" },
        { 5, "\x99\x66\x33\xCC" },
        { 6, "\x99\x66\x33\xCC" },
        { 18, "\x33\x66\x99\xCC" },
    };
    for (const auto &[type, bytes] : bytesByType) {
        EXPECT_EQ(LoadMesh(Triangle(Attribute(6011, type, 1, 4, Repeated(bytes, 3)))).Mesh().mColors[0][2],
                aiColor4D(0.2F, 0.4F, 0.6F, 0.8F))
                << type;
    }
    EXPECT_EQ(LoadMesh(Triangle(FloatAttribute(6011, 3, std::vector<float>(9, 0.5)))).Mesh().mColors[0][0],
            aiColor4D(0.5, 0.5, 0.5, 1));
}

TEST(PODMesh, ReadsInterleavedData) {
    const std::string data = Data(6014, Raw<float>({ 0.25, 1, 2, 3, 0.5, 4, 5, 6, 0.75, 7, 8, 9 }));
    const std::string attributes = Attribute(6006, 1, 3, 16, Raw<std::uint32_t>({ 4 })) +
                                   Attribute(6010, 1, 1, 16, std::string(1, '\0')) + Attribute(6007, 1, 0, 0, "");
    const Loaded loaded = LoadMesh(Mesh(3, 1, data + attributes));
    EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 1, 2, 3 }, { 4, 5, 6 }, { 7, 8, 9 } }));
    EXPECT_EQ(loaded.Mesh().mTextureCoords[0][2], aiVector3D(0.75, 0, 0));
    EXPECT_FALSE(loaded.Mesh().HasNormals());
}

TEST(PODMesh, ReadsListsStripsLinesAndPoints) {
    const auto faces = [](int count, const std::string &blocks) {
        return FaceIndicesOf(LoadMesh(Mesh(4, count, kQuadPositions + blocks)).Mesh());
    };
    EXPECT_EQ(faces(1, Attribute(6003, 17, 1, 4, Raw<std::uint32_t>({ 3, 1, 0 }))), (Faces{ { 3, 1, 0 } }));
    EXPECT_EQ(faces(1, Attribute(6003, 10, 1, 1, "\3\1\2")), (Faces{ { 3, 1, 2 } }));
    EXPECT_EQ(faces(2, Ints(6004, { 2 }) + Ints(6005, { 1 })), (Faces{ { 0, 1, 2 }, { 2, 1, 3 } }));
    EXPECT_EQ(faces(3, Indices({ 3, 2, 1, 0, 1, 2, 3 }) + Ints(6004, { 1, 2 }) + Ints(6005, { 2 })),
            (Faces{ { 3, 2, 1 }, { 0, 1, 2 }, { 2, 1, 3 } }));
    EXPECT_EQ(faces(2, Ints(6021, { 2 }) + Indices({ 0, 3, 1, 2 })), (Faces{ { 0, 3 }, { 1, 2 } }));
    EXPECT_EQ(faces(0, Ints(6021, { 1 })), (Faces{ { 0 }, { 1 }, { 2 }, { 3 } }));
}

TEST(PODMesh, KeepsAThirdUvComponentInASetOfItsOwn) {
    const Loaded loaded = LoadMesh(Triangle(FloatAttribute(6010, 3, { 1, 2, 0, 3, 4, 0, 5, 6, 0 }) +
                                            FloatAttribute(6010, 3, { 1, 2, 7, 3, 4, 8, 5, 6, 9 })));
    const aiMesh &mesh = loaded.Mesh();
    EXPECT_THAT(mesh.mNumUVComponents, ElementsAre(2, 2, 2, 0, 0, 0, 0, 0));
    EXPECT_EQ(mesh.mTextureCoords[1][2], aiVector3D(5, 6, 0));
    EXPECT_EQ(mesh.mTextureCoords[2][2], aiVector3D(9, 0, 0));
    EXPECT_STREQ(mesh.GetTextureCoordsName(2)->C_Str(), "POD_W1");
    EXPECT_THAT(Save(*loaded, "pod").Content(), HasSubstr(Raw<float>({ 5, 6, 5, 6, 9 })));
}

TEST(PODMesh, CompletesTangentsAndRepairsNormals) {
    const std::string normals = FloatAttribute(6007, 3, { 0, 0, 5, 0, 0, 0, NAN, 0, 1 });
    const std::vector<float> alongX{ 1, 0, 0, 1, 0, 0, 1, 0, 0 };
    const Loaded loaded = LoadMesh(Triangle(normals + FloatAttribute(6008, 3, alongX)));
    EXPECT_THAT(PointsOf(loaded.Mesh().mNormals, loaded.Mesh()), testing::Each(aiVector3D(0, 0, 1)));
    EXPECT_EQ(loaded.Mesh().mBitangents[0], aiVector3D(0, 1, 0));
    EXPECT_THAT(loaded.mWarnings,
            ElementsAre(testing::EndsWith(": normals, tangents or UVs that are not finite are replaced")));
    EXPECT_EQ(LoadMesh(Triangle(normals + FloatAttribute(6009, 3, alongX))).Mesh().mTangents[0], aiVector3D(0, -1, 0));
}

TEST(PODMesh, IsSharedUnderOneMaterialAndCopiedUnderTwo) {
    const auto user = [](int material) { return Node("user", 0, -1, Ints(5002, { material })); };
    const Loaded loaded = Load("pod", File(Ints(2006, { 4 }) + Group(2015, "") + Group(2015, "") + Triangle() +
                                              Mesh(4, 1, kQuadPositions) + user(0) + user(1) + user(0) + user(-1)));
    EXPECT_EQ(loaded.Node("user").mMeshes[0], loaded.Node("user_3").mMeshes[0]);
    EXPECT_EQ(loaded.Mesh(loaded.Node("user_2").mMeshes[0]).mMaterialIndex, 1U);
    EXPECT_EQ(
            GetText(loaded.MaterialOf(loaded.Node("user_4").mMeshes[0]), { AI_MATKEY_NAME }), AI_DEFAULT_MATERIAL_NAME);
    EXPECT_EQ(loaded.Mesh(3).mNumVertices, 4U);
    EXPECT_THAT(Save(*loaded, "pod").Content(), HasSubstr(Ints(2004, { 2 })));
    EXPECT_EQ(Load("pod", OneMesh(Triangle(), "", Ints(5002, { 0 })))->mNumMaterials, 1U);
}

TEST(PODMesh, SaysWhatItLeavesOut) {
    for (const auto &[mesh, warning] : std::vector<std::pair<std::string, std::string>>{
                 { Triangle(Ints(6021, { 3 })), "a mesh of patches is left out; their layout is not documented" },
                 { Triangle(Ints(6021, { 4 })), "a mesh of NURBS is left out; their layout is not documented" },
                 { Mesh(0, 0, ""), "a mesh without faces is left out" },
                 { Triangle(Attribute(6022, 3, 1, 2, "123456789012")),
                         "a mesh's adjacency list is left out; it follows from the faces" },
                 { Triangle(Attribute(6012, 10, 1, 1, "123")),
                         "a mesh has bone indices but no bone batches, so it is not skinned" },
                 { Triangle(Attribute(6008, 10, 1, 1, "123")), "a mesh's tangents are left out, because it has neither "
                                                               "binormals nor normals to go with them" },
                 { Triangle(Repeated(Attribute(6010, 10, 1, 1, "123"), 9)),
                         "a UV set is left out, because Assimp holds only 8" },
                 { Triangle(Data(6999, "new") + Group(6007, Data(6999, ""))),
                         "block 6999 is not understood, and is left out (2 times)" } }) {
        EXPECT_THAT(LoadMesh(mesh).mWarnings, ElementsAre("POD: " + warning));
    }
}

TEST(PODColors, InPlainIntegersRunToTheirTypesLargest) {
    const auto colorOf = [](std::int32_t type, std::int32_t components, const std::string &one) {
        const std::string colors =
                Attribute(6011, type, components, static_cast<std::int32_t>(one.size()), Repeated(one, 3));
        return Load("pod", OneMesh(Triangle(colors))).Mesh().mColors[0][0];
    };
    EXPECT_EQ(colorOf(10, 3, Raw<std::uint8_t>({ 255, 51, 0 })), aiColor4D(1, 0.2F, 0, 1));
    EXPECT_EQ(colorOf(7, 1, Raw<std::uint8_t>({ 255, 51, 0, 51 })), aiColor4D(1, 0.2F, 0, 0.2F));
    EXPECT_EQ(colorOf(3, 3, Raw<std::uint16_t>({ 65535, 13107, 0 })), aiColor4D(1, 0.2F, 0, 1));
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
