// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Output/Rendering.h"
#include "support/PodBlocks.h"
#include "support/PodFile.h"
#include "support/rules/PodRules.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Test::Pod {
namespace {

/// Each node with its parent and its material's name, and the scene's counts.
Lines StructureOf(const std::string &file) {
    const PodBlock scene = PodBlock::Parse(file).value().Get(1001);
    Lines lines{ Concat(scene.Int(2006), " meshes, ", scene.All(2011).size(), " lights, ", scene.All(2010).size(),
            " cameras, ", scene.Int(2009), " frames at ", scene.Has(2017) ? scene.Int(2017) : 30) };
    for (const PodBlock *node : scene.All(2013)) {
        const bool isPainted = node->Has(5002) && node->Int(5002) >= 0;
        lines.push_back(Concat(node->Get(5001).mData, " under ", node->Int(5003), " in ",
                isPainted ? scene.All(2015).at(node->Int(5002))->Get(3000).mData : "nothing"));
    }
    return lines;
}

/// Expects the same structure straight back and through a GLB, and returns the file that went through the GLB.
std::string ExpectBothTripsKeep(const std::string &file) {
    const Loaded loaded = Load("pod", file);
    std::string saved;
    for (const bool throughGlb : { false, true }) {
        SCOPED_TRACE(throughGlb ? "through GLB" : "straight");
        saved = throughGlb ? Render(*Render(*loaded, "glb2").Reload(), "pod").Content() :
                             Save(*loaded, "pod").Content();
        EXPECT_EQ(StructureOf(saved), StructureOf(file));
        EXPECT_THAT(BrokenPodRules(saved), IsEmpty());
    }
    return saved;
}

std::string SkinOnNode(std::int32_t bone) {
    return Triangle(Attribute(6012, 10, 1, 1, std::string(3, '\0')) + Ints(6018, { 1 }) + Ints(6019, { 1 }) +
                    Ints(6015, { bone }) + Ints(6016, { 1 }) + Ints(6017, { 0 }));
}

const std::string kTwoSteps = Floats(5007, { 1, 2, 3, 4, 0, 6 });
const std::vector<float> kSheared{ 1, 0, 0, 0, 0.5F, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1 };

TEST(PODRoundTrip, KeepsMeshNodesWithoutFacesOrMaterial) {
    const std::string materials = Group(2015, Text(3000, "unseen")) + Group(2015, Text(3000, "caf\xE9"));
    const std::string nodes = Node("hollow", 0, -1, Ints(5002, { 0 })) + Node("plain", 1, 0) +
                              Node("painted", 1, -1, Ints(5002, { 1 })) + Node("bare", 0);
    ExpectBothTripsKeep(File(Ints(2006, { 4 }) + materials + Mesh(0, 0, "") + Triangle() + nodes));
}

TEST(PODRoundTrip, KeepsEqualAndEmptyNamesAndFramesInWhichNothingMoves) {
    const std::string values = Ints(2009, { 7 }) + Ints(2017, { 12 }) + Floats(2001, { 0.25, 0.5, 1 }) +
                               Floats(2019, { 2 }) + Data(2018, "mine");
    const std::string nodes = Node("", -1, 3) + Node("", -1, 0) + Node("shape") + Node("POD") + Node("node");
    const std::string saved = ExpectBothTripsKeep(OneMesh(Triangle(), values + nodes));
    for (const std::string &block : { Floats(2001, { 0.25, 0.5, 1 }), Floats(2019, { 2 }), Data(2018, "mine") }) {
        EXPECT_THAT(saved, HasSubstr(block));
    }
    EXPECT_EQ(PodBlock::Parse(saved).value().Get(1001).Int(2008), 0);
    ExpectBothTripsKeep(File(Node("alone")));
    ExpectBothTripsKeep(File(Ints(2009, { 2 }) + Ints(2017, { 7 }) + Node("clip", -1, -1, kTwoSteps)));
}

TEST(PODRoundTrip, KeepsCamerasAndLightsThatMoveAimOrHaveChildren) {
    const std::string spot = Ints(7000, { 0 }) + Ints(7002, { 2 }) + Floats(7004, { 0.25 }) + Floats(7006, { 0.5 });
    const std::string devices = Group(2011, spot) + Group(2011, Ints(7002, { 1 })) + Group(2010, Ints(8000, { 0 })) +
                                Group(2010, Floats(8001, { 0.75 }));
    const std::string nodes = Node("spot", 0, -1, Floats(5007, { 3, 0, 0 })) + Node("sun", 1, -1, kTwoSteps) +
                              Node("chase", 0, -1, kTwoSteps) + Node("free", 1, -1, kTwoSteps) + Node("child", -1, 4);
    const std::string saved = ExpectBothTripsKeep(OneMesh(Triangle(), Ints(2009, { 2 }) + devices + nodes));
    const PodBlock scene = PodBlock::Parse(saved).value().Get(1001);
    EXPECT_THAT(scene.Get(2011).Floats(7006), ElementsAre(0.5));
    EXPECT_THAT(scene.Get(2011).Floats(7004), ElementsAre(0.25));
    EXPECT_EQ(scene.Get(2011).Int(7000), 0);
    EXPECT_EQ(scene.All(2010).at(0)->Int(8000), 0);
    EXPECT_THAT(scene.All(2010).at(1)->Floats(8001), ElementsAre(0.75));
    EXPECT_THAT(scene.All(2013).at(1)->Floats(5008), ElementsAre(0, 0, 0, 1));
}

TEST(PODRoundTrip, KeepsSkinsWhoseNodesAreBonesOrParentsOrShear) {
    const std::string frames = Ints(2009, { 2 });
    ExpectBothTripsKeep(OneMesh(SkinOnNode(0), frames, kTwoSteps));
    ExpectBothTripsKeep(OneMesh(SkinOnNode(1), frames + Node("bone", -1, 0, kTwoSteps), Floats(5011, kSheared)));
    std::vector<float> later = kSheared;
    later[12] = 9;
    const std::string bone = Node("bone", -1, -1, Data(5011, Raw(kSheared) + Raw(later)));
    ExpectBothTripsKeep(OneMesh(SkinOnNode(1), frames + bone));
}

TEST(PODRoundTrip, AddsNoFrameForABoneThatStartsScaledToNothing) {
    const std::string grows = Floats(5009, { 0, 0, 0, 0, 0, 0, 0, 2, 2, 2, 0, 0, 0, 0 });
    const std::string saved =
            ExpectBothTripsKeep(OneMesh(SkinOnNode(1), Ints(2009, { 2 }) + Node("bone", -1, -1, grows)));
    EXPECT_THAT(PositionsOf(Load("pod", saved).Mesh()), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0)));
}

TEST(PODRoundTrip, GrowsNoNodeForASkinUnderAnyTransform) {
    Random random(5);
    for (unsigned round = 0; round < 30; ++round) {
        const auto some = [&](std::size_t count, double low, double high) {
            std::vector<float> values(count);
            std::generate(values.begin(), values.end(), [&] { return random.Between(low, high); });
            return values;
        };
        const std::string pose =
                Floats(5004, some(3, -9, 9)) + Floats(5005, some(4, -1, 1)) + Floats(5006, some(3, 0.5, 2));
        const std::string skin =
                Replaced(SkinOnNode(1), Raw<float>({ 0, 0, 0, 1, 0, 0, 0, 1, 0 }), Raw(some(9, -9, 9)));
        const std::string file = OneMesh(skin, Node("bone"), pose);
        EXPECT_EQ(StructureOf(Save(*Load("pod", file), "pod").Content()), StructureOf(file));
    }
}

TEST(PODRoundTrip, FoldsTheHalfTurnsOfTheFirstRelease) {
    for (const bool marked : { true, false }) {
        SceneBuilder scene(kHandMade);
        PendingNode &turn = scene.AddNode("n_turn");
        PendingNode &node = scene.AddNode("n");
        node.mParent = &turn;
        turn.mTransform = node.mTransform = Narrow(FromColumns({ -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 }));
        node.mTransform.a4 = -0.005F;
        turn.mMetadata.AddTextIfAny(AI_METADATA_POD_HELPER_FOR, marked ? "n" : "");
        const std::string saved = Save(*Finish(scene), "pod").Content();
        EXPECT_THAT(saved, testing::Not(HasSubstr("_turn")));
        EXPECT_THAT(saved, HasSubstr(Floats(5007, { 0.005F, 0, 0 })));
    }
}

TEST(PODRoundTrip, KeepsTheBytesOfLatin1Names) {
    const std::vector<std::string> names{ Text(3000, "caf\xE9"), Text(3007, "\xE9t\xE9.pfx"), Text(3008, "n\xE9on") };
    const Loaded loaded = Load("pod", OneMesh(Triangle(), Group(2015, Join(names, "")), Ints(5002, { 0 })));
    EXPECT_EQ(GetText(loaded.MaterialOf(), { AI_MATKEY_POD_EFFECT_NAME }), "n\xC3\xA9on");
    for (const std::string &name : names) {
        EXPECT_THAT(Save(*loaded, "pod").Content(), HasSubstr(name));
    }
    SetText(loaded.MaterialOf(), { AI_MATKEY_POD_EFFECT_NAME }, "other");
    EXPECT_THAT(Save(*loaded, "pod").Content(), HasSubstr(Text(3008, "other")));
}

TEST(PODRoundTrip, WritesMetresOnceTheUnitsAreApplied) {
    const std::string file = OneMesh(Triangle(), Floats(2019, { 0.01F }));
    for (const bool scaled : { false, true }) {
        Importer importer;
        Register(importer);
        const aiScene *const scene =
                importer.ReadFileFromMemory(file.data(), file.size(), scaled ? aiProcess_GlobalScale : 0U, "pod");
        ASSERT_NE(scene, nullptr);
        EXPECT_THAT(Save(*scene, "pod").Content(), HasSubstr(Floats(2019, { scaled ? 1 : 0.01F })));
    }
}

TEST(PODExport, PutsAGltfCameraWhereItsFileHasIt) {
    const Folder folder;
    WriteText(folder / "a.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"name": "eye", "camera": 0, "translation": [0, 0, 10]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "aspectRatio": 2, "znear": 1, "zfar": 9}}]})");
    const Loaded copy = Save(*LoadFile(folder / "a.gltf"), "pod").Reload();
    const Matrix world = FactsOf(*copy).mWorld.at(copy->mCameras[0]->mName.C_Str());
    EXPECT_THAT(OriginOf(world), Near(0, 0, 10));
    EXPECT_THAT(TransformDirection(world, Widen(copy->mCameras[0]->mLookAt)), Near(0, 0, -1));
    EXPECT_NEAR(copy->mCameras[0]->mHorizontalFOV, 2 * std::atan(2 * std::tan(0.5)), 1e-6);
}

TEST(PODExport, PutsTheDiffuseTexturesCoordinatesFirst) {
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    SetUvs(*mesh, { { 0.5, 0.5, 0 }, { 1, 0.5, 0 }, { 0.5, 1, 0 } }, 1);
    std::unique_ptr<aiMaterial> material = TexturedPaint("a.png");
    SetText(*material, { AI_MATKEY_TEXTURE_NORMALS(0) }, "b.png");
    SetInteger(*material, { AI_MATKEY_UVWSRC_DIFFUSE(0) }, 1);
    aiUVTransform transform;
    transform.mScaling = { 4, 2 };
    material->AddProperty(&transform, 1, AI_MATKEY_UVTRANSFORM_DIFFUSE(0));
    const Saved saved = Save(*SceneOf(std::move(mesh), std::move(material)), "pod");
    EXPECT_THAT(saved.mWarnings, testing::Contains(HasSubstr("a UV set or transform of its own")));
    const Loaded copy = saved.Reload();
    EXPECT_THAT(PointsOf(copy.Mesh().mTextureCoords[0], copy.Mesh()),
            ElementsAre(Near(2, 1, 0), Near(4, 1, 0), Near(2, 2, 0)));
    EXPECT_EQ(copy.Mesh().mTextureCoords[1][1], aiVector3D(1, 0, 0));
}

TEST(PODExport, HoldsOnlyForeignValuesToTheirRanges) {
    std::unique_ptr<aiMaterial> material = Paint(kWhite);
    SetReal(*material, { AI_MATKEY_SHININESS }, 256);
    SetReal(*material, { AI_MATKEY_METALLIC_FACTOR }, 3);
    const Saved foreign = Save(*SceneOf(Box(), std::move(material)), "pod");
    EXPECT_THAT(BrokenPodRules(foreign.Content()), IsEmpty());
    EXPECT_THAT(
            foreign.mWarnings, ElementsAre("POD: a metallicity is held to the format's range of 0 to 1",
                                       "POD: a shininess, divided by 128, is held to the format's range of 0 to 1"));
    const Saved own = Save(*Load("pod", OneMesh(Triangle(), Group(2015, Floats(3006, { 2 })))), "pod");
    EXPECT_THAT(own.Content(), HasSubstr(Floats(3006, { 2 })));
    EXPECT_THAT(own.mWarnings, IsEmpty());
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
