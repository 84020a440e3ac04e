// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Legacy/Images/ImageFile.h"
#include "Output/Render.h"
#include "Output/Rendering.h"

#include <assimp-legacy/export.h>
#include <assimp/postprocess.h>

#include <set>

namespace Assimp::Legacy::Test {
namespace {

using testing::Not;

/// Assimp has no importer for these.
const std::set<std::string> kWriteOnly{ "stp", "assxml", "pbrt", "assjson" };

Lines KnownIds() {
    Lines ids = AssimpsIds();
    ids.erase(std::remove_if(ids.begin(), ids.end(), std::not_fn(Output::IsKnownTarget)), ids.end());
    return ids;
}

/// All that trips an exporter up: a mirrored instance under a scaled parent, a line, a point and a light. Every node,
/// mesh and material is called `name`, or nearly.
Scene AwkwardScene(const std::string &name) {
    const auto builder = StartOurScene();
    const auto add = [&](std::unique_ptr<aiMesh> mesh) {
        mesh->mName = name;
        mesh->mMaterialIndex = builder->AddMaterial(Paint({ 0, 0.5, 1 }, name));
        return builder->AddMesh(std::move(mesh));
    };
    PendingNode &parent = builder->AddNode(name);
    parent.mTransform = Narrow(Pose{ { 1, 0, 0 }, {}, { 2, 2, 2 } }.ToMatrix());
    parent.mMeshes = { add(Box()) };
    PendingNode &mirrored = builder->AddNode(name);
    mirrored.mParent = &parent;
    mirrored.mTransform.a1 = -1;
    mirrored.mMeshes = parent.mMeshes;
    std::unique_ptr<aiMesh> wire = MeshOf({ { 0, 0, 0 }, { 1, 1, 1 } }, { { 0, 1 } });
    SetArray(wire->mNormals, Points(2, { 0, 0, 1 }));
    builder->Root().mMeshes = { add(std::move(wire)), add(MeshOf({ { 1, 1, 1 } }, { { 0 } })) };
    aiLight &sun = builder->AddLight(builder->AddNode(name));
    sun.mType = aiLightSource_DIRECTIONAL;
    sun.mDirection = { 0, -1, 0 };
    return Finish(*builder);
}

void ExpectTheAwkwardSurface(const Rendered &file) {
    const Facts facts = FactsOf(*file.Reload());
    EXPECT_NEAR(facts.mArea, 176, 1e-3);
    EXPECT_NEAR(facts.mVolume, 96, 1e-3);
    EXPECT_THAT(facts.mMin, Near(-1, 0, 0));
    EXPECT_THAT(facts.mMax, Near(3, 4, 6));
}

class EveryTarget : public testing::TestWithParam<std::string> {};

TEST_P(EveryTarget, KeepsTheSurface) {
    const Rendered file = Render(*AwkwardScene("thing"), GetParam());
    ASSERT_EQ(file.mError, "");
    EXPECT_EQ(std::set(file.mWarnings.begin(), file.mWarnings.end()).size(), file.mWarnings.size());
    if (kWriteOnly.count(GetParam()) == 0) {
        ExpectTheAwkwardSurface(file);
    }
}

TEST_P(EveryTarget, KeepsANameAName) {
    const std::string name = "\"x\" <y/> & 'z' \xC3\xA9\nv 9 9 9 # ../{";
    const Rendered file = Render(*AwkwardScene(name), GetParam());
    ASSERT_EQ(file.mError, "");
    for (const auto &[path, content] : file.mFiles) {
        EXPECT_THAT(path, testing::StartsWith("out/a."));
        if (GetParam() != "fbx" && GetParam() != "assbin") {
            EXPECT_THAT(content, Not(HasSubstr("\nv 9 9 9")));
            EXPECT_THAT(content, Not(HasSubstr("\"x\" <y/>")));
        }
    }
    if (kWriteOnly.count(GetParam()) == 0) {
        ExpectTheAwkwardSurface(file);
    }
}

TEST_P(EveryTarget, WritesEachSample) {
    for (const auto &[format, name] : kSamples) {
        const Loaded sample = LoadFile(PROJECT_FOLDER "/models/" + name);
        const Rendered file = Render(*sample, GetParam());
        ASSERT_EQ(file.mError, "") << name;
        // Assimp's X3D importer fails on any texture's URL.
        if (kWriteOnly.count(GetParam()) == 0 && !(GetParam() == "x3d" && sample->HasTextures())) {
            EXPECT_NEAR(FactsOf(*file.Reload()).mArea, FactsOf(*sample).mArea, 1e-3) << name;
        }
    }
}

TEST_P(EveryTarget, TakesASceneWithoutMeshesOrSaysWhyNot) {
    const auto builder = StartOurScene();
    Animate(*builder, builder->AddNode("bone"), { Pose(), Pose{ { 1, 0, 0 }, {} } });
    const Rendered file = Render(*Finish(*builder), GetParam());
    if (file.mError.empty()) {
        EXPECT_THAT(file.Content(), HasSubstr("bone"));
    } else {
        EXPECT_THAT(file.mError, testing::EndsWith(": the scene draws nothing that the format can hold"));
        EXPECT_THAT(file.mFiles, IsEmpty());
    }
}

INSTANTIATE_TEST_SUITE_P(, EveryTarget, testing::ValuesIn(KnownIds()), [](const auto &test) { return test.param; });

TEST(Targets, CoverEveryIdOfAssimps) {
    EXPECT_EQ(KnownIds(), AssimpsIds());
}

TEST(Targets, SayWhichHoldSeveralAnimations) {
    Lines ids = AssimpsIds();
    ids.erase(std::remove_if(ids.begin(), ids.end(), std::not_fn(Output::HoldsSeveralAnimations)), ids.end());
    EXPECT_THAT(ids, testing::UnorderedElementsAre("glb2", "gltf2", "fbx", "fbxa", "assbin", "assxml", "assjson"));
}

TEST(Targets, WarnOnceOfEachLoss) {
    EXPECT_THAT(Render(*AwkwardScene("thing"), "stlb").mWarnings,
            ElementsAre("STL: the export leaves out lights", "STL: points are left out", "STL: lines are left out",
                    "STL: the materials' colours are left out"));
}

TEST(Targets, ReferToPicturesByTheNamesThatTheyHave) {
    for (const std::string id : { "collada", "obj", "x", "3ds", "x3d", "fbxa", "ply", "plyb", "gltf2", "gltf" }) {
        const Rendered file = Render(*TexturedScene("skin.tga"), id);
        EXPECT_EQ(file.mFiles.at("out/skin.png"), RedAndBluePng()) << id;
        EXPECT_THAT(id == "obj" ? file.mFiles.at("out/a.mtl") : file.Content(), HasSubstr("skin.png")) << id;
    }
    EXPECT_THAT(Render(*TexturedScene("skin.tga"), "fbx").Content(), HasSubstr(RedAndBluePng()));
}

TEST(Targets, KeepTheMotionInSeconds) {
    const Loaded flag = LoadFile(PROJECT_FOLDER "/models/flag.pod");
    for (const std::string id : { "glb2", "gltf2", "fbx", "fbxa", "collada" }) {
        EXPECT_EQ(GapBetween(FactsOf(*Render(*flag, id).Reload(), 0.5), FactsOf(*flag, 0.5), 1e-3), 0) << id;
    }
}

TEST(Targets, LeaveAPictureUntinted) {
    for (const std::string id : { "fbx", "fbxa", "obj", "3ds" }) {
        EXPECT_EQ(DiffuseOf(Render(*TexturedScene("skin.png"), id).Reload().MaterialOf()), kWhite) << id;
    }
    // In a scene of another format, the tint is meant.
    const Scene foreign = SceneOf(MappedTriangle(), TexturedPaint("skin.png"));
    EXPECT_THAT(Render(*foreign, "obj").mFiles.at("out/a.mtl"), HasSubstr("Kd 0.25 0 0\n"));
}

TEST(Targets, GiveACutOutPictureAnOpacityMap) {
    Image leaf = RedAndBlue();
    leaf.mPixels[1][3] = 0;
    const Scene scene = TexturedScene("leaf.png", leaf);
    SetText(*scene->mMaterials[0], { "$mat.gltf.alphaMode", 0, 0 }, "MASK");
    for (const std::string id : { "fbxa", "obj", "collada" }) {
        const Rendered file = Render(*scene, id);
        EXPECT_THAT(GetText(file.Reload().MaterialOf(), { AI_MATKEY_TEXTURE_OPACITY(0) }), HasSubstr("leaf_alpha.png"))
                << id;
        EXPECT_THAT(DecodeImage(AsBytes(file.mFiles.at("out/leaf_alpha.png"))).mPixels,
                ElementsAre(Rgba{ 255, 255, 255, 255 }, Rgba{ 255, 255, 255, 0 }))
                << id;
        EXPECT_THAT(file.mWarnings, IsEmpty()) << id;
    }
    const Scene additive = TexturedScene("flame.png");
    SetText(*additive->mMaterials[0], { "$mat.gltf.alphaMode", 0, 0 }, "BLEND");
    EXPECT_THAT(Render(*additive, "fbx").mWarnings,
            ElementsAre("FBX: materials that blend, but whose pictures are not see-through, become opaque"));
}

TEST(Collada, NamesASkeletonThatLeadsToEveryJoint) {
    const std::string file = Render(*TwoBonedTriangle(), "collada").Content();
    EXPECT_THAT(file, HasSubstr("<skeleton>#POL_bones</skeleton>"));
    for (const char *joint : { "POL_bones", "left", "arm", "right" }) {
        EXPECT_THAT(file, HasSubstr(Concat("name=\"", joint, "\" type=\"JOINT\"")));
    }
}

TEST(Collada, KeepsNamesThatMakeNoIds) {
    const std::string file = Render(*AwkwardScene("Bip01 \"H\xC3\xA9"
                                                  "ad\""),
            "collada")
                                     .Content();
    EXPECT_THAT(file, HasSubstr("id=\"Bip01__H__ad_\" name=\"Bip01 &#34;H\xC3\xA9"
                                "ad&#34;\""));
    EXPECT_THAT(file, Not(HasSubstr("<input semantic=\"NORMAL\"")));
}

TEST(Export, TakesNestedMetadataToEveryFormat) {
    const Scene scene = SceneOf(Box());
    aiMetadata inner;
    inner.Add("light", std::int32_t{ 0 });
    aiNode &node = *scene->mRootNode->mChildren[0];
    node.mMetaData = new aiMetadata();
    node.mMetaData->Add("extensions", inner);
    node.mMetaData->Add(AI_METADATA_POD_USER_DATA, aiString("kept"));
    for (const std::string id : { "pod", "pol", "plg", "poly", "mesh", "glb2", "collada" }) {
        EXPECT_NEAR(FactsOf(*Render(*scene, id).Reload()).mArea, 22, 1e-4) << id;
    }
    const Loaded preprocessed = Render(*scene, "pod", {}, aiProcess_FlipWindingOrder).Reload();
    EXPECT_EQ(FindText(preprocessed.Node("thing").mMetaData, AI_METADATA_POD_USER_DATA), "kept");
    EXPECT_NEAR(FactsOf(*preprocessed).mVolume, -6, 1e-4);
}

TEST(Export, ReportsAnErrorAsTheExporterWould) {
    const Scene scene = OurSceneOf(Box());
    Disk disk;
    Exporter exporter;
    exporter.SetIOHandler(NewMemoryIO(disk));
    const std::size_t formatCount = exporter.GetExportFormatCount();
    EXPECT_EQ(Legacy::Export(exporter, nullptr, "glb2", "a.glb"), aiReturn_FAILURE);
    EXPECT_STREQ(exporter.GetErrorString(), "an export needs a scene, a format and a path");
    EXPECT_EQ(Legacy::Export(exporter, scene.get(), "gif", "a.gif"), aiReturn_FAILURE);
    EXPECT_THAT(exporter.GetErrorString(), HasSubstr("Found no exporter"));
    EXPECT_EQ(Legacy::Export(exporter, scene.get(), "glb2", "a.glb"), aiReturn_SUCCESS);
    EXPECT_STREQ(exporter.GetErrorString(), "");
    disk.mWritesFailAt = 10;
    EXPECT_EQ(Legacy::Export(exporter, scene.get(), "stl", "a.stl"), aiReturn_FAILURE);
    EXPECT_STREQ(exporter.GetErrorString(), "cannot write \"a.stl\": a write failed");
    EXPECT_EQ(exporter.GetExportFormatCount(), formatCount);
    scene->mMeshes[0]->mFaces[0].mIndices[0] = 8;
    EXPECT_EQ(Render(*scene, "obj").mError, "OBJ: mesh \"\" uses vertex 8, but has 8");
}

} // namespace
} // namespace Assimp::Legacy::Test
