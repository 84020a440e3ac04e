// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Rendering.h"

#include <assimp-legacy/config.h>

namespace Assimp::Legacy::Test {
namespace {

using testing::EndsWith;

/// A square of 4 by 4 with a notch, which a fan from the first corner would fill.
Scene NotchedSquare() {
    return OurSceneOf(
            MeshOf({ { 0, 4, 0 }, { 0, 0, 0 }, { 4, 0, 0 }, { 4, 4, 0 }, { 2, 1, 0 } }, { { 0, 1, 2, 3, 4 } }));
}

TEST(Obj, HasPositionsUvsNormalsLinesPointsAndMaterials) {
    std::unique_ptr<aiMesh> mesh =
            MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 1, 0, 0 } }, { { 0, 3, 2 }, { 0, 1 }, { 2 } });
    SetUvs(*mesh, { { 0, 0, 0 }, { 0, 0, 0 }, { 0.5, 1, 0 }, { 0.25, 0, 0 } });
    SetArray(mesh->mNormals, Points(4, { 0, 0, 2 }));
    std::unique_ptr<aiMaterial> paint = Paint({ 1, 0.5, 0 });
    SetReal(*paint, { AI_MATKEY_OPACITY }, 0.25);
    const Rendered file = Render(*OurSceneOf(std::move(mesh), std::move(paint)), "obj");
    EXPECT_EQ(file.Content(),
            "# assimp-legacy\nmtllib a.mtl\no thing\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 0.5 1\nvt 0.25 0\n"
            "vn 0 0 1\nusemtl paint\nf 1/1/1 2/3/1 3/2/1\n"
            "o thing_2\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl paint\nl 4 5\n"
            "o thing_3\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl paint\np 9\n");
    EXPECT_EQ(file.mFiles.at("out/a.mtl"), "newmtl paint\nKd 1 0.5 0\nd 0.25\nillum 1\n");
}

TEST(Obj, NumbersOnFromObjectToObjectAndColorsEveryVertexOrNone) {
    const auto builder = StartOurScene();
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } };
    builder->AddNode("plain").mMeshes = { builder->AddMesh(MeshOf(corners, { { 0, 1, 2 } })) };
    std::unique_ptr<aiMesh> painted = MeshOf(corners, { { 0, 1, 2 } });
    SetArray(painted->mColors[0], std::vector(3, aiColor4D(0.5, 1, 1, 1)));
    SetArray(painted->mNormals, Points(3, { 0, 0, 1 }));
    builder->AddNode("painted").mMeshes = { builder->AddMesh(std::move(painted)) };
    const Rendered file = Render(*Finish(*builder), "objnomtl");
    EXPECT_EQ(file.Content(),
            "# assimp-legacy\no plain\nv 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n"
            "o painted\nv 0 0 0 0.5 0 0\nv 1 0 0 0.5 0 0\nv 0 1 0 0.5 0 0\nvn 0 0 1\nf 4//1 5//1 6//1\n");
    EXPECT_EQ(file.mFiles.size(), 1U);
}

TEST(FlatTargets, CutAConcaveFaceAndKeepAConvexOne) {
    for (const std::string id : { "obj", "ply", "plyb", "collada" }) {
        const Loaded notched = Render(*NotchedSquare(), id).Reload();
        EXPECT_THAT(FaceIndicesOf(notched.Mesh()), testing::Each(testing::SizeIs(3))) << id;
        EXPECT_EQ(FactsOf(*notched).mArea, 10) << id;
        EXPECT_EQ(Render(*OurSceneOf(Box()), id).Reload().Mesh().mNumFaces, 6U) << id;
    }
}

TEST(Ply, CutsAFaceOfFiveCorners) {
    const Points corners{ { 0, 0, 0 }, { 2, 0, 0 }, { 2, 1, 0 }, { 1, 2, 0 }, { 0, 1, 0 } };
    EXPECT_THAT(Render(*OurSceneOf(MeshOf(corners, { { 0, 1, 2, 3, 4 } })), "ply").Content(),
            EndsWith("\n0 1 0 255 0 0 255\n3 0 1 2\n3 0 2 3\n3 0 3 4\n"));
}

TEST(Ply, PacksColorsAsItsHeaderSays) {
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    SetArray(mesh->mColors[0], { { 1, 0, 0, 1 }, { 0, 1, 0, 1 }, { 0, 0, 1, 0 } });
    const Rendered file = Render(*OurSceneOf(std::move(mesh), Paint(kWhite)), "plyb");
    EXPECT_THAT(file.Content(), HasSubstr("format binary_little_endian 1.0\n"));
    const Loaded back = file.Reload();
    EXPECT_THAT(PositionsOf(back.Mesh()), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0)));
    EXPECT_THAT(back.Mesh().mTextureCoords[0][2], Near(0, 1, 0));
    EXPECT_EQ(back.Mesh().mColors[0][2], aiColor4D(0, 0, 1, 0));
}

TEST(Ply, HoldsAPointCloudAsVerticesAlone) {
    const Scene cloud = OurSceneOf(MeshOf({ { 1, 2, 3 }, { 9, 9, 9 }, { 4, 5, 6 } }, { { 0 }, { 2 } }), Paint(kWhite));
    EXPECT_THAT(Render(*cloud, "ply").Content(),
            EndsWith("element face 0\nproperty list uchar int vertex_indices\nend_header\n1 2 3\n4 5 6\n"));
}

TEST(Stl, GivesEachFacetItsOwnNormal) {
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    SetArray(mesh->mNormals, Points(3, { 1, 0, 0 }));
    const Scene scene = OurSceneOf(std::move(mesh));
    EXPECT_EQ(Render(*scene, "stl").Content(),
            "solid model\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
            "vertex 0 1 0\nendloop\nendfacet\nendsolid model\n");
    const Rendered binary = Render(*scene, "stlb");
    EXPECT_EQ(binary.Content().size(), 84U + 50);
    EXPECT_THAT(binary.Reload().Mesh().mNormals[0], Near(0, 0, 1));
}

TEST(UpAxis, StandsAModelAlongZInEveryFormatOnce) {
    const Scene box = OurSceneOf(Box());
    for (const std::string id : { "stlb", "obj", "glb2", "mesh" }) {
        const Facts facts = FactsOf(*Render(*box, id, {}, 0, { { AI_CONFIG_EXPORT_UP_AXIS, "z" } }).Reload());
        EXPECT_THAT(facts.mMin, Near(0, -3, 0)) << id;
        EXPECT_THAT(facts.mMax, Near(1, 0, 2)) << id;
    }
    EXPECT_EQ(
            Render(*box, "3ds", {}, 0, { { AI_CONFIG_EXPORT_UP_AXIS, "z" } }).Content(), Render(*box, "3ds").Content());
}

} // namespace
} // namespace Assimp::Legacy::Test
