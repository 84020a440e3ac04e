// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "support/Harness.h"

#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>

namespace Assimp::Legacy::Test {
namespace {

class EachExporter : public testing::TestWithParam<std::string> {
protected:
    static std::string Prefix() { return UpperCase(GetParam()) + ": "; }
};

INSTANTIATE_TEST_SUITE_P(, EachExporter, testing::Values("pod", "pol", "plg", "poly", "mesh"),
        [](const auto &format) { return format.param; });

TEST_P(EachExporter, KeepsTheGeometryFacingAndColoursOfAssimpsModels) {
    const std::vector<const char *> models{
        "FBX/cubes_with_mirroring_and_pivot.fbx",
        "Collada/teapot_instancenodes.DAE",
        "Collada/ConcavePolygon.dae",
        "glTF2/BoxTextured-glTF/BoxTextured.gltf",
        "BLEND/CubeHierarchy_248.blend",
        "OBJ/spider.obj",
        "PLY/float-color.ply",
        "X/kwxport_test_cubewithvcolors.x",
        "FBX/huesitos.fbx",
    };
    for (const char *model : models) {
        SCOPED_TRACE(model);
        const Loaded source = LoadFile(std::string(ASSIMP_MODELS "/") + model);
        const std::optional<double> start = GetParam() == "pod" ? std::optional(0.0) : std::nullopt;
        const Saved saved = Save(*source, GetParam(), { { AI_CONFIG_EXPORT_PLG_DIALECT, "plx" } });
        const Facts before = FactsOf(*source, start);
        const Facts after = FactsOf(*saved.Reload(), start);
        EXPECT_EQ(GapBetween(before, after, 1e-4 * before.Reach()), 0);
        EXPECT_NEAR(after.mArea, before.mArea, 2e-3 * before.mArea);
        EXPECT_NEAR(after.mVolume, before.mVolume, 2e-4 * before.mArea * before.Reach());
        const bool lostToTexture = !saved.mWarnings.empty() &&
                                   StartsWith(saved.mWarnings[0], "POL: the format holds vertex colours or a texture");
        if (!lostToTexture) {
            EXPECT_THAT(after.mColor, IsNear(before.mColor, GetParam() == "plg" ? 0.06 : 0.005));
        }
        EXPECT_TRUE(Save(*saved.Reload(), GetParam()).Content() == saved.Content());
    }
}

TEST_P(EachExporter, FlattensNestedMirroredInstances) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint({ 1, 0, 0 }));
    scene.Root().mMeshes = { scene.AddMesh(Box()) };
    PendingNode &mirror = scene.AddNode("mirror");
    mirror.mTransform = Narrow(Pose{ { -10, 0, 0 }, {}, { -2, 1, 1 } }.ToMatrix());
    PendingNode &inner = scene.AddNode("inner");
    inner.mParent = &mirror;
    inner.mTransform.b4 = 5;
    inner.mMeshes = { 0 };
    const Facts facts = FactsOf(*Save(*Finish(scene), GetParam()).Reload());
    EXPECT_EQ(facts.mTriangles, 24U);
    EXPECT_NEAR(facts.mVolume, 6 + 12, 1e-4);
    EXPECT_THAT(facts.mMin, Near(-12, 0, 0));
    EXPECT_THAT(facts.mMax, Near(1, 7, 3));
    EXPECT_THAT(facts.mColor, Near(1, 0, 0));
}

TEST(Exporters, KeepNormalsAtRightAnglesUnderMirroringAndSkinning) {
    for (const bool given : { true, false }) {
        std::unique_ptr<aiMesh> mesh = MeshOf({ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 1, 1 } }, { { 0, 1, 2 } });
        const Matrix mirror = Pose{ {}, {}, { -3, 4, 1 } }.ToMatrix();
        if (given) {
            SetArray(mesh->mNormals, Points(3, { 1, 1, 0 }));
            AddBone(*mesh, "thing", Matrix(), { { 0, 1 }, { 1, 0.5 } });
        }
        const Scene scene = SceneOf(std::move(mesh));
        scene->mRootNode->mTransformation = Narrow(mirror);
        const Loaded copy = Save(*scene, "poly").Reload();
        EXPECT_EQ(PositionsOf(copy.Mesh()), (Points{ { -3, 0, 0 }, { 0, 4, 1 }, { 0, 4, 0 } }));
        EXPECT_THAT(PointsOf(copy.Mesh().mNormals, copy.Mesh()), testing::Each(Near(-0.8, 0.6, 0)));
    }
}

TEST(Exporters, WeldVerticesAndWarnOncePerKind) {
    const Loaded cube = LoadFile(ASSIMP_MODELS "/Collada/cube_with_2UVs.DAE");
    const Saved saved = Save(*cube, "mesh");
    EXPECT_EQ(saved.Reload().Mesh().mNumVertices, 8U);
    EXPECT_THAT(Save(*Load("pod", Sample("flag.pod")), "mesh").mWarnings,
            ElementsAre("MESH: the format has no place for normals",
                    "MESH: the format has no place for texture coordinates",
                    "MESH: the format has no place for textures",
                    "MESH: the format has no place for bones; skinned meshes are written in their rest pose",
                    "MESH: the format has no place for animation", "MESH: the format has no place for cameras",
                    "MESH: the format has no place for lights"));
}

TEST_P(EachExporter, WritesTheSameThroughEveryRoute) {
    const Scene scene = SceneOf(Box());
    const std::string expected = Save(*scene, GetParam()).Content();
    EXPECT_EQ(AsText(Gunzip(AsBytes(Save(*scene, GetParam() + ".GZ").Content()))), expected);
    Exporter exporter;
    Register(exporter);
    const aiExportDataBlob *const blob = exporter.ExportToBlob(scene.get(), GetParam());
    ASSERT_NE(blob, nullptr);
    EXPECT_EQ(std::string(static_cast<const char *>(blob->data), blob->size), expected);
    const Folder folder;
    EXPECT_EQ(SaveFile(*scene, GetParam(), folder / "a"), "");
    EXPECT_EQ(ReadText(folder / "a"), expected);
}

TEST_P(EachExporter, TakesAMeshWithoutAMaterial) {
    SceneBuilder scene(kHandMade);
    scene.Root().mMeshes = { scene.AddMesh(Box()) };
    EXPECT_NEAR(FactsOf(*Save(*Finish(scene), GetParam()).Reload()).mVolume, 6, 1e-5);
}

TEST_P(EachExporter, RefusesABrokenSceneAndLeavesTheOldFile) {
    const auto refusal = [](const std::function<void(aiScene &)> &breakIt) {
        const Scene scene = SceneOf(Box());
        breakIt(*scene);
        const Saved saved = Save(*scene, GetParam(), {}, { { "a." + GetParam(), "old" } });
        EXPECT_EQ(saved.mFiles.at(saved.mPath), "old");
        return saved.mError;
    };
    EXPECT_EQ(refusal([](aiScene &scene) { scene.mMeshes[0]->mVertices[0].x = NAN; }),
            Prefix() + "mesh \"\" has a position that is not finite");
    EXPECT_EQ(refusal([](aiScene &scene) { scene.mMeshes[0]->mFaces[0].mIndices[0] = 8; }),
            Prefix() + "mesh \"\" uses vertex 8, but has 8");
    EXPECT_EQ(refusal([](aiScene &scene) { scene.mMeshes[0]->mFaces[0].mNumIndices = 0; }),
            Prefix() + "mesh \"\" has a face without corners");
    EXPECT_EQ(refusal([](aiScene &scene) { scene.mRootNode->mChildren[0]->mMeshes[0] = 1; }),
            Prefix() + "node \"thing\" uses mesh 1, but the scene has 1");
    EXPECT_EQ(refusal([](aiScene &scene) { scene.mRootNode->mTransformation.a1 = NAN; }),
            Prefix() + "the transform of node \"scene\" is not finite");
    if (GetParam() != "pod") {
        EXPECT_EQ(refusal([](aiScene &scene) { scene.mRootNode->mChildren[0]->mNumMeshes = 0; }),
                Prefix() + "the scene has no geometry to write");
    }
}

Scene WithEmbeddedTextures(const Lines &names) {
    SceneBuilder scene(kHandMade);
    for (const std::string &name : names) {
        std::unique_ptr<aiMesh> mesh = Box();
        SetUvs(*mesh, PositionsOf(*mesh));
        std::unique_ptr<aiMaterial> material = Paint(kWhite);
        SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) },
                name.empty() ? Concat('*', scene.Root().mMeshes.size()) : name);
        scene.AddTexture(
                MakeTexture(name, AsBytes((EndsWithAnyCase(name, "jpeg") ? "\xFF\xD8\xFF" : "\x89PNG") + name)));
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        scene.Root().mMeshes.push_back(scene.AddMesh(std::move(mesh)));
    }
    return Finish(scene);
}

TEST(Exporters, WriteEmbeddedTexturesBesideTheFileUnderSafeNames) {
    const Lines names{ "../../evil.png", "C:\\Windows\\NUL.png", "/etc/.profile", "a;b\n.sh", "", "one/wood.png",
        "two/WOOD.png", "taken.png", "link.png", "Photo.JPEG" };
    const Lines written{ "evil.png", "_NUL.png", "profile.png", "a_b_.png", "model_texture.png", "wood.png",
        "WOOD_2.png", "taken_2.png", "link_2.png", "Photo.JPEG" };
    for (const std::string id : { "pod", "pol" }) {
        const Folder folder;
        WriteText(folder / "a/b/taken.png", "mine");
#if defined(_WIN32)
        WriteText(folder / "a/b/link.png", "");
#else
        std::filesystem::create_symlink("../outside", folder / "a/b/link.png");
#endif
        ASSERT_EQ(SaveFile(*WithEmbeddedTextures(names), id, folder / ("a/b/model." + id)), "");
        const Loaded copy = LoadFile(folder / ("a/b/model." + id));
        for (unsigned i = 0; i < names.size(); ++i) {
            EXPECT_EQ(DiffuseTextureOf(*copy->mMaterials[i]), written[i]);
            EXPECT_THAT(ReadText(folder / ("a/b/" + written[i])), testing::EndsWith(names[i]));
        }
        EXPECT_EQ(ReadText(folder / "a/b/taken.png"), "mine");
        EXPECT_EQ(SaveFile(*WithEmbeddedTextures(names), id, folder / ("a/b/model." + id)), "");
        EXPECT_EQ(folder.List().size(), names.size() + 3);
        EXPECT_EQ(folder.List("a/b").size(), names.size() + 3);
    }
}

TEST(Exporters, NameABlobAfterItsTexture) {
    Exporter exporter;
    Register(exporter);
    const aiExportDataBlob *const blob = exporter.ExportToBlob(WithEmbeddedTextures({ "wood.png" }).get(), "pol");
    EXPECT_STREQ(blob->next->name.C_Str(), "wood.png");
}

TEST(Exporters, KeepTheMaterialsOfAssimpsModelsInPol) {
    const std::vector<const char *> models{
        "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb",
        "FBX/embedded_ascii/box.FBX",
        "OBJ/spider.obj",
        "Collada/duck.dae",
    };
    for (const char *model : models) {
        SCOPED_TRACE(model);
        const Loaded source = LoadFile(std::string(ASSIMP_MODELS "/") + model);
        const Saved saved = Save(*source, "pol");
        const Loaded copy = saved.Reload();
        const aiMesh &before = source.Mesh();
        const aiMesh &after = copy.Mesh();
        EXPECT_EQ(after.mTextureCoords[0][after.mFaces[0].mIndices[1]],
                before.mTextureCoords[0][before.mFaces[0].mIndices[1]]);
        EXPECT_EQ(DiffuseOf(copy.MaterialOf()), DiffuseOf(source.MaterialOf()));
        EXPECT_EQ(GetColor(copy.MaterialOf(), { AI_MATKEY_COLOR_EMISSIVE }),
                GetColor(source.MaterialOf(), { AI_MATKEY_COLOR_EMISSIVE }));
        if (source->HasTextures()) {
            EXPECT_TRUE(saved.mFiles.at(DiffuseTextureOf(copy.MaterialOf())) ==
                        AsText(TextureAsFile(*source->mTextures[0])));
        } else {
            EXPECT_EQ(
                    FileNameOf(DiffuseTextureOf(copy.MaterialOf())), FileNameOf(DiffuseTextureOf(source.MaterialOf())));
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
