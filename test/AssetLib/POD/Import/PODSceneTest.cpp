// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Test::Pod {
namespace {

constexpr float kHalfRoot = 0.70710678F;

/// Where the node "n" puts the point (1, 0, 0).
Vector Placed(const std::string &nodeBlocks, const std::string &sceneBlocks = "", std::optional<double> seconds = {},
        const Settings &settings = {}) {
    return FactsOf(*Load("pod", File(Node("n", -1, -1, nodeBlocks) + sceneBlocks), settings), seconds).mWorld.at("n") *
           Vector(1, 0, 0);
}

std::vector<float> Moved(float x, float y = 0) {
    return { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0, 1 };
}

TEST(PODNodes, ScaleThenRotateByTheConjugateThenMove) {
    const std::string rotation = Floats(5008, { 0, 0, -kHalfRoot, kHalfRoot });
    EXPECT_THAT(Placed(Floats(5007, { 10, 0, 0 }) + rotation + Floats(5009, { 2, 3, 4, NAN, NAN, NAN, NAN })),
            Near(10, 2, 0));
    const std::string pose =
            Floats(5004, { 10, 0, 0 }) + Floats(5005, { 0, 0, -kHalfRoot, kHalfRoot }) + Floats(5006, { 2, 3, 4 });
    EXPECT_THAT(Placed(pose), Near(10, 2, 0));
    EXPECT_THAT(Placed(Floats(5019, { -2, 1, 1, 0, 0, 0, 0 })), Near(-2, 0, 0));
    EXPECT_THAT(Placed(Ints(5007, { 0x28000, 0, 0 }), Ints(2016, { 1 })), Near(3.5, 0, 0));
    EXPECT_THAT(Placed(Floats(5007, { 99, 0, 0 }) + Floats(5011, Moved(5))), Near(6, 0, 0));
    EXPECT_THAT(Placed(Floats(5010, Moved(5))), Near(6, 0, 0));

    const Loaded plain =
            Load("pod", File(Node("n", -1, -1, rotation)), { { AI_CONFIG_IMPORT_POD_PLAIN_ROTATIONS, "1" } });
    EXPECT_THAT(FactsOf(*plain).mWorld.at("n") * Vector(1, 0, 0), Near(0, -1, 0));
    EXPECT_THAT(Save(*plain, "pod").Content(), HasSubstr(rotation));
    EXPECT_THAT(FactsOf(*Save(*plain, "pod").Reload()).mWorld.at("n") * Vector(1, 0, 0), Near(0, -1, 0));
}

TEST(PODNodes, GetUniqueNamesAndGoBackUnderTheirOwn) {
    const Loaded loaded = Load("pod", File(Node("a", -1, 2) + Node("a") + Node("caf\xE9") + Node("POD")));
    EXPECT_STREQ(loaded.Node("a").mParent->mName.C_Str(), "caf\xC3\xA9");
    EXPECT_EQ(FindText(loaded.Node("a_2").mMetaData, AI_METADATA_POD_NAME), "a");
    EXPECT_STREQ(loaded->mRootNode->mName.C_Str(), "POD_2");
    const std::string saved = Save(*loaded, "pod").Content();
    EXPECT_THAT(saved, HasSubstr(Text(5001, "caf\xE9")));
    EXPECT_THAT(saved, testing::Not(HasSubstr("_2")));
    loaded.Node("a_2").mName = "renamed";
    EXPECT_THAT(Save(*loaded, "pod").Content(), HasSubstr(Text(5001, "renamed")));
}

TEST(PODNodes, NeedNoHelperNearTheIdentity) {
    const Loaded loaded = Load("pod", OneMesh(Triangle(), "", Floats(5007, { 0.005F, 0, 0 })));
    EXPECT_EQ(loaded.Node("shape").mParent, loaded->mRootNode);
    EXPECT_THAT(FactsOf(*loaded).mMax, Near(1.005, 1, 0));
}

TEST(PODAnimation, FollowsFlagsAndIndices) {
    const std::string frames = Ints(2009, { 3 }) + Ints(2017, { 10 });
    const std::string keys = Floats(5007, { 0, 0, 0, 0, 4, 0, 0, 8, 0 });
    EXPECT_THAT(Placed(keys + Ints(5012, { 1 }), frames, 0.15), Near(1, 6, 0));
    EXPECT_THAT(Placed(keys, frames, 0.2), Near(1, 8, 0));
    EXPECT_THAT(Placed(keys + Ints(5012, { 0 }), frames, 0.2), Near(1, 0, 0));
    EXPECT_THAT(Placed(keys + Ints(5013, { 6, 0, 3 }), frames, 0.2), Near(1, 4, 0));
    EXPECT_THAT(Placed(keys, Ints(2009, { 3 }) + Ints(2017, { 0 }), 1 / 30.0), Near(1, 4, 0));
    EXPECT_THAT(
            Placed(Floats(5009, { 1, 1, 1, 0, 0, 0, 0, 3, 1, 1, 0, 0, 0, 0 }) + Ints(5015, { 0, 7, 7 }), frames, 0.1),
            Near(3, 0, 0));
    EXPECT_THAT(Placed(Data(5011, Raw(Moved(0)) + Raw(Moved(0, 2))) + Ints(5016, { 0, 0, 16 }), frames, 0.2),
            Near(1, 2, 0));
}

TEST(PODAnimation, TakesIndicesThatStartNoKeyAsNumbersOfKeys) {
    const std::string keys = Floats(5007, { 1, 2, 3, 10, 20, 30, 100, 200, 300 }) + Ints(5013, { 0, 2, 1 });
    const std::string frames = Ints(2009, { 3 }) + Ints(2017, { 1 });
    EXPECT_THAT(Placed(keys, frames, 1), Near(101, 200, 300));
    EXPECT_THAT(Placed(keys, frames, 2), Near(11, 20, 30));
}

TEST(PODNodes, WarnOfStretchOnlyWhereItWouldMatter) {
    const auto warningsOf = [](const std::vector<float> &key) {
        return Load("pod", File(Node("n", -1, -1, Floats(5009, key)))).mWarnings;
    };
    EXPECT_THAT(warningsOf({ 2, 1, 1, 0, 0, 0.6F, 0.8F }),
            ElementsAre("POD: a node is scaled along turned axes; its own are used, as in the vendor's readers"));
    EXPECT_THAT(warningsOf({ 2, 1, 1, 0.6F, 0, 0, 0.8F }), IsEmpty());
    EXPECT_THAT(warningsOf({ 2, 2, 2, 0, 0, 0.6F, 0.8F }), IsEmpty());
    EXPECT_THAT(warningsOf({ 2, 1, 1, 0, 0, NAN, 0.8F }), IsEmpty());
}

TEST(PODAnimation, KeepsNeighbouringQuaternionsOnOneSide) {
    const std::string rotations = Floats(5008, { 0, 0, 0, 1, 0, 0, 0.6F, -0.8F }) + Ints(5014, { 0, 4 });
    const Loaded loaded = Load("pod", File(Ints(2009, { 2 }) + Node("n", -1, -1, rotations)));
    const aiAnimation &clip = *loaded->mAnimations[0];
    EXPECT_EQ(clip.mDuration, 1);
    EXPECT_EQ(clip.mTicksPerSecond, 30);
    EXPECT_EQ(clip.mChannels[0]->mRotationKeys[1].mValue, aiQuaternion(0.8F, 0, 0, 0.6F));
    EXPECT_EQ(clip.mChannels[0]->mNumPositionKeys, 2U);
    EXPECT_EQ(clip.mChannels[0]->mNumScalingKeys, 2U);
}

TEST(PODAnimation, WarnsOfShear) {
    std::vector<float> sheared = Moved(0);
    sheared[4] = 1;
    const std::string node = Node("n", -1, -1, Data(5011, Raw(Moved(0)) + Raw(sheared)));
    const Loaded loaded = Load("pod", File(Ints(2009, { 2 }) + node));
    EXPECT_THAT(loaded.mWarnings,
            ElementsAre("POD: the animation of node \"n\" shears, which Assimp's keys cannot; the shear is left out"));
}

/// Two triangles that share vertices 1 and 2, in two batches that give slot 0 to different bones.
std::string SkinnedFile(
        const std::string &weights, const std::string &secondBone = Floats(5007, { 0, 0, 0, 0, 0, 20 })) {
    const std::string positions = FloatAttribute(6006, 3, { 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0 });
    const std::string normals = FloatAttribute(6007, 3, { 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1 });
    const std::string tangents = FloatAttribute(6008, 3, { 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0 });
    const std::string faces = Indices({ 0, 1, 2, 2, 1, 3 });
    const std::string boneIndices = Attribute(6012, 10, 2, 2, Repeated({ "\0\1", 2 }, 4));
    const std::string batchSizes = Ints(6018, { 2 }) + Ints(6019, { 2 });
    const std::string batches = Ints(6015, { 1, 2, 2, 1 }) + Ints(6016, { 2, 2 }) + Ints(6017, { 0, 1 });
    const std::string mesh =
            Mesh(4, 2, positions + normals + tangents + faces + boneIndices + weights + batchSizes + batches);
    const std::string first = Node("first", -1, -1, Floats(5007, { 5, 0, 0, 5, 0, 10 }));
    const std::string second = Node("second", -1, -1, secondBone);
    return OneMesh(mesh, Ints(2009, { 2 }) + first + second, Floats(5007, { 100, 0, 0 }));
}

TEST(PODSkin, TakesFrameZeroAsTheBindPose) {
    const Loaded loaded =
            Load("pod", SkinnedFile(Attribute(6013, 15, 2, 2, std::string("\xFD\0\xFD\0\x7E\x7E\0\0", 8))));
    EXPECT_EQ(loaded.Node("shape_skin").mParent, loaded->mRootNode);
    EXPECT_EQ(loaded.Mesh().mVertices[1], aiVector3D(101, 0, 0));
    EXPECT_THAT(FactsOf(*loaded, 1).mCorners, ElementsAre(Near(100, 0, 10), Near(101, 0, 10), Near(100, 1, 15),
                                                      Near(100, 1, 15), Near(101, 0, 20), Near(101, 1, 0)));

    const Saved saved = Save(*loaded, "pod");
    EXPECT_THAT(saved.Content(), testing::Not(HasSubstr("_skin")));
    EXPECT_EQ(GapBetween(FactsOf(*saved.Reload(), 1), FactsOf(*loaded, 1), 1e-5), 0);
    EXPECT_EQ(FactsOf(*Load("pod", SkinnedFile("")), 1).mMax.z, 20);
}

TEST(PODSkin, WarnsOfABoneWithNoBindPose) {
    EXPECT_THAT(Load("pod", SkinnedFile("", Floats(5006, { 0, 0, 0 }))).mWarnings,
            ElementsAre("POD: bone \"second\" is scaled to nothing at frame 0, so it has no bind pose"));
}

TEST(PODCameras, LookDownTheirNodesOrAtTheirTargets) {
    const std::string attenuation = Floats(7003, { 2 }) + Floats(7004, { 3 }) + Floats(7005, { 4 });
    const std::string falloff = Floats(7006, { 2 }) + Floats(7007, { 5 });
    const std::string spot =
            Group(2011, Ints(7000, { 3 }) + Floats(7001, { 1, 0.5, 0 }) + Ints(7002, { 2 }) + attenuation + falloff);
    const std::string camera = Group(
            2010, Floats(8001, { 0.5 }) + Floats(8002, { 90 }) + Floats(8003, { 3 }) + Floats(8004, { 0.5, 0.75 }));
    const std::string mark = Node("mark", -1, -1, Floats(5007, { 7, 0, 0 }));
    const std::string nodes = Node("spot", 0) + Node("bulb", 1) + Node("eye", 0) + mark;
    const Loaded first = Load("pod", File(Ints(2009, { 2 }) + spot + Group(2011, "") + camera + nodes));
    const Loaded second = Save(*first, "pod").Reload();
    for (const Loaded *loaded : { &first, &second }) {
        const aiCamera &eye = *(*loaded)->mCameras[0];
        const aiLight &light = *(*loaded)->mLights[0];
        EXPECT_EQ((Points{ eye.mLookAt, eye.mUp, { eye.mHorizontalFOV, eye.mClipPlaneNear, eye.mClipPlaneFar } }),
                (Points{ { 0, -1, 0 }, { 0, 0, -1 }, { 0.5, 3, 90 } }));
        EXPECT_EQ(FindText(loaded->Node("eye").mMetaData, AI_METADATA_POD_FOV_ANIMATION), "0.5 0.75");
        EXPECT_EQ(FindText(loaded->Node("spot").mMetaData, AI_METADATA_POD_TARGET), "mark");
        EXPECT_EQ(FindValue<float>(loaded->Node("spot").mMetaData, AI_METADATA_POD_FALLOFF_EXPONENT), 5);
        EXPECT_EQ(light.mType, aiLightSource_SPOT);
        EXPECT_EQ(light.mColorDiffuse, aiColor3D(1, 0.5, 0));
        const aiVector3D attenuations{ light.mAttenuationConstant, light.mAttenuationLinear,
            light.mAttenuationQuadratic };
        EXPECT_EQ((Points{ light.mDirection, attenuations }), (Points{ { 1, 0, 0 }, { 2, 3, 4 } }));
        EXPECT_EQ(light.mAngleOuterCone, 2);
        EXPECT_EQ((*loaded)->mLights[1]->mType, aiLightSource_POINT);
        EXPECT_EQ((*loaded)->mLights[1]->mAttenuationConstant, 1);
    }
    EXPECT_THAT(Save(*first, "collada").Content(), HasSubstr("<xfov sid=\"xfov\">28.64"));
    EXPECT_THAT(Save(*first, "pod", { { AI_CONFIG_EXPORT_POD_FPS, "60" } }).Content(),
            HasSubstr(Floats(8004, { 0.5, 0.625, 0.75 })));
}

TEST(PODCameras, FollowAMovingTarget) {
    const Loaded loaded = Load("pod", File(Ints(2009, { 2 }) + Group(2010, Ints(8000, { 1 })) + Node("eye", 0) +
                                              Node("mark", -1, -1, Floats(5007, { 7, 0, 0, 0, 7, 0 }))));
    const aiCamera &camera = *loaded->mCameras[0];
    EXPECT_THAT(FactsOf(*loaded, 0).mWorld.at(camera.mName.C_Str()) * Widen(camera.mLookAt), Near(1, 0, 0));
    EXPECT_THAT(FactsOf(*loaded, 1).mWorld.at(camera.mName.C_Str()) * Widen(camera.mLookAt), Near(0, 1, 0));
    const std::string saved = Save(*loaded, "pod").Content();
    EXPECT_THAT(saved, HasSubstr(Ints(2005, { 2 })));
    EXPECT_THAT(saved, HasSubstr(Ints(8000, { 1 })));
}

TEST(PODMaterials, KeepEveryBlock) {
    std::vector<std::string> blocks{ Text(3000, "skin"), Floats(3002, { 0.5 }), Floats(3003, { 0.25, 0, 0 }),
        Floats(3004, { 0, 0.5, 0 }), Floats(3005, { 0, 0, 0.75 }), Floats(3006, { 0.25 }), Text(3007, "fx.pfx"),
        Text(3008, "Glow"), Ints(3018, { 0x302 }), Ints(3020, { 1 }), Ints(3023, { 0x8007 }),
        Floats(3024, { 1, 2, 3, 4 }), Floats(3025, { 5, 6, 7, 8 }), Ints(3026, { 1 }), Data(3027, { "\0\1", 2 }),
        Floats(3035, { 1, 0.5, 0 }) };
    std::string textures = Group(2014, Text(4000, "unused.png"));
    for (const int tag : { 3001, 3009, 3010, 3011, 3012, 3013, 3014, 3015, 3016, 3017, 3040, 3041 }) {
        blocks.push_back(Ints(tag, { static_cast<int>(blocks.size()) - 15 }));
        textures += Group(2014, Text(4000, Concat(tag, ".png")));
    }
    for (const int tag : { 3028, 3029, 3030, 3031, 3032, 3033, 3034, 3036, 3037, 3038, 3039 }) {
        blocks.push_back(Floats(tag, { static_cast<float>(tag) }));
    }
    const Loaded loaded = Load("pod", OneMesh(Triangle(Attribute(6010, 10, 1, 1, "123")),
                                              Group(2015, Join(blocks, "")) + textures, Ints(5002, { 0 })));
    const aiMaterial &material = loaded.MaterialOf();
    EXPECT_EQ(DiffuseOf(material), (Color{ 0, 0.5, 0 }));
    EXPECT_EQ(GetColor(material, { AI_MATKEY_BASE_COLOR }), kWhite);
    EXPECT_EQ(GetReal(material, { AI_MATKEY_SHININESS }), 32);
    EXPECT_EQ(GetReal(material, { AI_MATKEY_ROUGHNESS_FACTOR }), 3029);
    EXPECT_EQ(GetInteger(material, { AI_MATKEY_BLEND_FUNC }), aiBlendMode_Additive);
    EXPECT_THAT(GetIntegers(material, { AI_MATKEY_POD_BLEND_MODES }), ElementsAre(0x302, 1, 1, 0, 0x8006, 0x8007));
    EXPECT_EQ(GetText(material, { AI_MATKEY_TEXTURE_NORMALS(0) }), "3012.png");
    EXPECT_EQ(GetText(material, { AI_MATKEY_TEXTURE_SPECULAR(1) }), "3011.png");
    const std::string saved = Save(*loaded, "pod").Content();
    blocks.push_back(textures);
    for (const std::string &block : blocks) {
        EXPECT_THAT(saved, HasSubstr(block));
    }
}

TEST(PODMaterials, ShowNoTextureWhereThereAreNoUvs) {
    const std::string materialAndTexture =
            Group(2015, Ints(3001, { 0 }) + Ints(3016, { 0 })) + Group(2014, Text(4000, "a.png"));
    const Loaded loaded = Load("pod", OneMesh(Triangle(), materialAndTexture, Ints(5002, { 0 })));
    EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf()), "");
    EXPECT_EQ(GetText(loaded.MaterialOf(), { AI_MATKEY_TEXTURE_REFLECTION(0) }), "a.png");
    EXPECT_EQ(DiffuseTextureOf(*loaded->mMaterials[0]), "a.png");
    EXPECT_THAT(
            Save(*loaded, "pod").Content(), testing::AllOf(HasSubstr(Ints(2008, { 1 })), HasSubstr(Ints(3001, { 0 }))));
}

TEST(PODScene, KeepsItsOwnValues) {
    const Lines header{ Text(1002, Repeated("bOption=1\n", 200)), Text(1003, "made in 2008") };
    const Lines scene{ Floats(2000, { 1, 0.5, 0 }), Floats(2001, { 0, 0.25, 0 }), Ints(2009, { 40 }),
        Ints(2017, { 24 }), Data(2018, { "\0\xFF", 2 }), Floats(2019, { 0.5 }) };
    const std::string nodeBlock = Node("n", -1, -1, Data(5017, "health=100%") + Floats(5007, { 8, 0, 0 }));
    const std::string file = File(Join(scene, "") + nodeBlock, header[0]) + header[1];
    const Loaded loaded = Load("pod", file);
    EXPECT_EQ(FindValue<aiVector3D>(loaded->mMetaData, AI_METADATA_POD_CLEAR_COLOR), aiVector3D(1, 0.5, 0));
    EXPECT_EQ(FindText(loaded->mMetaData, AI_METADATA_POD_USER_DATA), "%00%FF");
    EXPECT_EQ(FindText(loaded.Node("n").mMetaData, AI_METADATA_POD_USER_DATA), "health=100%25");
    EXPECT_EQ(loaded.Node("n").mTransformation.a4, 8);
    const std::string saved = Save(*loaded, "pod").Content();
    for (const std::string &block : { Join(header, ""), scene[0], scene[1], scene[2], scene[3], scene[4], scene[5],
                 Data(5017, "health=100%") }) {
        EXPECT_THAT(saved, HasSubstr(block));
    }
    Importer importer;
    Register(importer);
    const aiScene *const scaled = importer.ReadFileFromMemory(file.data(), file.size(), aiProcess_GlobalScale);
    EXPECT_EQ(scaled->mRootNode->FindNode("n")->mTransformation.a4, 4);
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
