// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Render.h"
#include "Output/Rendering.h"
#include "Output/Writers/Fbx.h"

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
    NodeDraft &parent = builder->AddNode(name);
    parent.mTransform = Narrow(Pose{ { 1, 0, 0 }, {}, { 2, 2, 2 } }.ToMatrix());
    parent.mMeshes = { add(Box()) };
    NodeDraft &mirrored = builder->AddNode(name);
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
    for (const std::string id : { "glb2", "gltf2", "fbx", "collada" }) {
        EXPECT_EQ(GapBetween(FactsOf(*Render(*flag, id).Reload(), 0.5), FactsOf(*flag, 0.5), 1e-3), 0) << id;
    }
}

Scene GrowingBox() {
    const auto builder = StartOurScene();
    NodeDraft &node = builder->AddNode("Lcl Scale");
    node.mMeshes = { builder->AddMesh(Box()) };
    Animate(*builder, node, { Pose(), Pose{ {}, {}, { 2, 2, 2 } } }, 30);
    builder->SetTiming(30, 30);
    return Finish(*builder);
}

TEST(Fbx, KeepsScaleKeysAndSaysThatAUnitIsAMetre) {
    for (const std::string id : { "fbx", "fbxa" }) {
        const Loaded back = Render(*GrowingBox(), id).Reload();
        EXPECT_THAT(FactsOf(*back, 1).mMax, Near(2, 4, 6)) << id;
        EXPECT_EQ(FindFloat(back->mMetaData, "UnitScaleFactor"), 100) << id;
        EXPECT_EQ(FindFloat(back->mMetaData, "CustomFrameRate"), 30) << id;
    }
}

TEST(Fbx, KeepsRotationsAtGimbalLock) {
    Random random(1);
    const auto builder = StartOurScene();
    const unsigned box = builder->AddMesh(Box());
    for (int i = 0; i < 40; ++i) {
        const Rotation quarter({ 0, 1, 0 }, random.OneIn(2) ? AI_MATH_HALF_PI : -AI_MATH_HALF_PI);
        const Rotation before({ 1, 0, 0 }, random.Between(-3, 3));
        const Rotation after({ 0, 0, 1 }, random.Between(-3, 3));
        NodeDraft &node = builder->AddNode("box");
        node.mMeshes = { box };
        node.mTransform = Narrow(Pose{ {}, after * quarter * before, Vector(random.Between(0.5, 2)) }.ToMatrix());
    }
    const Scene scene = Finish(*builder);
    EXPECT_EQ(GapBetween(FactsOf(*Render(*scene, "fbx").Reload()), FactsOf(*scene), 0.01), 0);
}

TEST(Fbx, ClosesEachNestedRecordAndLeavesASoundFileAlone) {
    constexpr std::size_t kFirstRecord = 27;
    constexpr std::size_t kNullRecordSize = 25;
    const std::string file = Render(*GrowingBox(), "fbx").Content();
    const auto end = Legacy::Load<std::uint64_t>(AsBytes(file).data() + kFirstRecord);
    EXPECT_EQ(file.substr(end - kNullRecordSize, kNullRecordSize), std::string(kNullRecordSize, '\0'));
    EXPECT_EQ(AsText(Output::MendBinaryFbx(AsBytes(file))), file);
    EXPECT_EQ(FailureOf([&] { Output::MendBinaryFbx(AsBytes(file.substr(0, 40))); }),
            "byte 27: the file that Assimp's exporter made is cut short");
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
    const Scene cloud = OurSceneOf(MeshOf({ { 1, 2, 3 }, { 4, 5, 6 } }, { { 0 }, { 1 } }), Paint(kWhite));
    EXPECT_THAT(Render(*cloud, "ply").Content(),
            testing::EndsWith("element face 0\nproperty list uchar int vertex_index\nend_header\n1 2 3\n4 5 6\n"));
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
