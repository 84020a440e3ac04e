// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/GltfTriangle.h"
#include "LegacyExtras/Normalize/Source.h"
#include "support/Harness.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Test {
namespace {

using ::testing::FloatNear;

auto IsShade(float red, float green, float blue) {
    return ElementsAre(FloatNear(red, 1e-4F), FloatNear(green, 1e-4F), FloatNear(blue, 1e-4F));
}

template <class Rgb>
std::vector<float> ShadeOf(const Rgb &color) {
    return { ToFloat(color.r), ToFloat(color.g), ToFloat(color.b) };
}

std::vector<float> ShadeOf(const aiScene &scene, const MaterialKey &key) {
    const Color color = GetColor(*scene.mMaterials[0], key).value_or(Color());
    return { ToFloat(color[0]), ToFloat(color[1]), ToFloat(color[2]) };
}

GltfTriangle ColoredTriangle() {
    GltfTriangle file;
    file.mMaterial = R"("pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.002, 1, 0.25]}, )"
                     R"("emissiveFactor": [0, 0.5, 0])";
    file.mAttributes = Concat(R"(, "COLOR_0": )", file.Add("VEC4", 3, { 0.5, 0, 1, 0.5, 0, 0, 0, 0, 0, 0, 0, 0 }));
    return file;
}

/// Before 6.0.5, Assimp gives the values of step and cubic keys as if they were linear.
bool AssimpKnowsKindsOfKeys() {
    return !AssimpIsBefore(6, 1) || (!AssimpIsBefore(6, 0) && aiGetVersionPatch() >= 5);
}

/// As a fork reads it, whose glTF loader is not wrapped.
Loaded LoadAsItIs(const std::filesystem::path &path, const Settings & /*settings*/) {
    Importer importer;
    importer.ReadFile(path.string(), 0);
    return { Scene(importer.GetOrphanedScene()), importer.GetErrorString(), {} };
}

Pose PlainPoseAt(const aiScene &scene, double seconds) {
    const NormalizedScene plain(scene);
    const aiAnimation &animation = *plain.Scene().mAnimations[0];
    EXPECT_EQ(FrameRateOf(animation, 30), 30U);
    return ChannelSampler(*animation.mChannels[0], Pose()).At(seconds * animation.mTicksPerSecond);
}

TEST(NormalizedScene, IsTheSceneItselfForTheFiveFormats) {
    for (const auto &[id, name] : kSamples) {
        const Loaded ours = Load(id, Sample(name));
        EXPECT_EQ(&NormalizedScene(*ours).Scene(), &*ours) << id;
    }
}

TEST(NormalizedScene, HasGltfsColoursInSrgbOnce) {
    const Loaded foreign = ColoredTriangle().Load();
    const NormalizedScene plain(*foreign);
    const aiScene &scene = plain.Scene();
    EXPECT_THAT(ShadeOf(scene, { AI_MATKEY_COLOR_DIFFUSE }), IsShade(0.73536F, 0.02584F, 1));
    EXPECT_THAT(ShadeOf(scene, { AI_MATKEY_BASE_COLOR }), IsShade(0.73536F, 0.02584F, 1));
    EXPECT_THAT(ShadeOf(scene, { AI_MATKEY_COLOR_EMISSIVE }), IsShade(0, 0.73536F, 0));
    EXPECT_EQ(GetReals(*scene.mMaterials[0], { AI_MATKEY_COLOR_DIFFUSE }).at(3), 0.25);
    EXPECT_THAT(ShadeOf(scene.mMeshes[0]->mColors[0][0]), IsShade(0.73536F, 0, 1));
    EXPECT_EQ(scene.mMeshes[0]->mColors[0][0].a, 0.5);
    EXPECT_EQ(scene.mMeshes[0]->mColors[0][1].a, 0);

    EXPECT_EQ(&NormalizedScene(scene).Scene(), &scene);
    EXPECT_THAT(ShadeOf(*foreign, { AI_MATKEY_COLOR_DIFFUSE }), IsShade(0.5F, 0.002F, 1));
    EXPECT_THAT(ShadeOf(foreign.Mesh().mColors[0][0]), IsShade(0.5F, 0, 1));
}

TEST(NormalizedScene, LeavesTheColoursThatEarlierReleasesWroteAlone) {
    const std::vector<std::tuple<const char *, const char *, float>> files{ { "assimp-legacy", "POD", 0.5F },
        { "Open Asset Import Library (assimp v5.2.0)", "PLG", 0.5F },
        { "Open Asset Import Library (assimp v5.2.0)", "thing", 0.73536F }, { "assimp-legacy 0.3", "POD", 0.73536F },
        { "Khronos glTF Blender I/O v3.4.50", "POD", 0.73536F } };
    for (const auto &[generator, root, red] : files) {
        GltfTriangle file = ColoredTriangle();
        file.mGenerator = generator;
        file.mNode = Concat(R"("name": ")", root, '"');
        const Loaded pod = Save(*file.Load(), "pod").Reload();
        EXPECT_NEAR(DiffuseOf(pod.MaterialOf()).value_or(Color())[0], red, 1e-4) << generator;
        EXPECT_NEAR(pod.Mesh().mColors[0][0].r, red, 1.0 / 255) << generator;
    }
}

TEST(NormalizedScene, HasOpaqueVerticesWhereGltfGivesNoAlpha) {
    GltfTriangle file;
    file.mAttributes = Concat(R"(, "COLOR_0": )", file.Add("VEC3", 3, { 1, 0, 0, 0, 1, 0, 0, 0, 1 }));
    EXPECT_EQ(NormalizedScene(*file.Load()).Scene().mMeshes[0]->mColors[0][1], aiColor4D(0, 1, 0, 1));
}

TEST(NormalizedScene, HasNoGapsAmongSets) {
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
    SetUvs(*mesh, Points(3, { 1, 1, 0 }), 1);
    SetUvs(*mesh, Points(3, { 3, 3, 0 }), 3);
    SetArray(mesh->mColors[2], std::vector(3, aiColor4D(1, 0, 0, 1)));
    const Scene foreign = SceneOf(std::move(mesh));
    const NormalizedScene plain(*foreign);
    const aiMesh &packed = *plain.Scene().mMeshes[0];
    ASSERT_EQ(packed.GetNumUVChannels(), 2U);
    ASSERT_EQ(packed.GetNumColorChannels(), 1U);
    EXPECT_EQ(packed.mTextureCoords[0][2], aiVector3D(1, 1, 0));
    EXPECT_EQ(packed.mTextureCoords[1][2], aiVector3D(3, 3, 0));
    EXPECT_THAT(std::vector(packed.mNumUVComponents, packed.mNumUVComponents + 4), ElementsAre(2, 2, 0, 0));
    EXPECT_EQ(packed.mColors[0][2], aiColor4D(1, 0, 0, 1));
}

TEST(NormalizedScene, NamesFilesWithoutEscapes) {
    const std::map<std::string, std::string> names{ { "my%20hero", "my hero" }, { "100%25", "100%" },
        { "%2520", "%20" }, { "50%grey", "50%grey" }, { "a%00", "a%00" } };
    for (const auto &[uri, name] : names) {
        GltfTriangle file;
        file.mBufferUri = uri + ".bin";
        file.mBufferFile = name + ".bin";
        file.mMaterial = R"("pbrMetallicRoughness": {"baseColorTexture": {"index": 0}})";
        file.mOthers = Concat(R"(, "textures": [{"source": 0}], "images": [{"uri": ")", uri, R"(.png"}])");
        EXPECT_EQ(DiffuseTextureOf(*NormalizedScene(*file.Load()).Scene().mMaterials[0]), name + ".png");
    }
    GltfTriangle unescaped;
    unescaped.mBufferUri = unescaped.mBufferFile = "a%20b.bin";
    EXPECT_EQ(unescaped.Load().Mesh().mVertices[1], aiVector3D(1, 0, 0));
}

TEST(NormalizedScene, HoldsAStepUntilItsNextKey) {
    GltfTriangle file;
    file.Animate("translation", "STEP", file.Add("VEC3", 2, { 0, 1, 0, 0, 5, 0 }));
    for (const auto load : { LoadFile, LoadAsItIs }) {
        const Loaded foreign = file.Load(load);
        const bool isKnown = load == LoadFile || AssimpKnowsKindsOfKeys();
        EXPECT_THAT(PlainPoseAt(*foreign, 1.99).mPosition, Near(0, isKnown ? 1 : 4.98, 0));
        EXPECT_THAT(PlainPoseAt(*foreign, 2 - 2e-7).mPosition, Near(0, 5, 0));
    }
}

TEST(NormalizedScene, FollowsACubicCurve) {
    GltfTriangle moves;
    moves.Animate("translation", "CUBICSPLINE",
            moves.Add("VEC3", 6, { 9, 9, 9, 0, 1, 0, 4, 0, 0, 0, 0, 8, 0, 5, 0, 9, 9, 9 }));
    for (const auto load : { LoadFile, LoadAsItIs }) {
        const Loaded moved = moves.Load(load);
        const bool isKnown = load == LoadFile || AssimpKnowsKindsOfKeys();
        EXPECT_THAT(PlainPoseAt(*moved, 0).mPosition, Near(0, 1, 0));
        EXPECT_THAT(PlainPoseAt(*moved, 0.5).mPosition, isKnown ? Near(1.125, 1.625, -0.75) : Near(0, 2, 0));
        EXPECT_THAT(PlainPoseAt(*moved, 2).mPosition, Near(0, 5, 0));
    }

    GltfTriangle turns;
    turns.Animate("rotation", "CUBICSPLINE",
            turns.Add("VEC4", 6, { 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.8F, 0, 0.6F, 0, 0, 0, 0 }));
    const Rotation halfWay = PlainPoseAt(*turns.Load(), 1).mRotation;
    EXPECT_NEAR(halfWay.y, 0.447214, 1e-5);
    EXPECT_NEAR(halfWay.w, 0.894427, 1e-5);
}

TEST(NormalizedScene, HasTheWeightsOfCubicMorphKeys) {
    GltfTriangle file;
    file.mPrimitive = R"(, "targets": [{"POSITION": 0}, {"POSITION": 0}])";
    file.Animate("weights", "CUBICSPLINE", file.Add("SCALAR", 12, { 9, 9, 0, 1, 9, 9, 9, 9, 0.25, 0.5, 9, 9 }));
    for (const auto load : { LoadFile, LoadAsItIs }) {
        const Loaded foreign = file.Load(load);
        const NormalizedScene plain(*foreign);
        const aiMeshMorphAnim &channel = *plain.Scene().mAnimations[0]->mMorphMeshChannels[0];
        const aiMeshMorphKey &key = channel.mKeys[channel.mNumKeys - 1];
        EXPECT_THAT(std::vector(key.mWeights, key.mWeights + key.mNumValuesAndWeights), ElementsAre(0.25, 0.5));
    }
}

TEST(NormalizedScene, HasAGltfCamerasWholeAngleAndOnePlace) {
    GltfTriangle file;
    file.mNode = R"("name": "eye", "camera": 0, "translation": [1, 2, 3])";
    file.mOthers = R"(, "cameras": [{"type": "perspective",
        "perspective": {"yfov": 1.5707963, "aspectRatio": 1.7320508, "znear": 1, "zfar": 9}}])";
    const aiCamera camera = *NormalizedScene(*file.Load()).Scene().mCameras[0];
    EXPECT_NEAR(camera.mHorizontalFOV, AI_MATH_PI * 2 / 3, 1e-5);
    EXPECT_EQ(camera.mPosition, aiVector3D());
}

/// A file with Z up, a camera, and the triangle too if `connections` says so.
Loaded FbxWithZUp(const std::string &connections) {
    const Folder folder;
    WriteText(folder / "a.fbx", Replaced(R"(FBXHeaderExtension: { FBXVersion: 7400
        }
        GlobalSettings: { Properties70: {
            P: "UpAxis", "int", "Integer", "", 2
            P: "FrontAxis", "int", "Integer", "", 1
            P: "FrontAxisSign", "int", "Integer", "", -1
        } }
        Objects: {
            NodeAttribute: 1, "NodeAttribute::eye", "Camera" { Properties70: {
                P: "FieldOfView", "FieldOfView", "", "A", 90
            } }
            Model: 2, "Model::eye", "Camera" { Version: 232
            }
            Geometry: 3, "Geometry::", "Mesh" {
                Vertices: *9 { a: 0,0,0,1,0,0,0,1,0
                }
                PolygonVertexIndex: *3 { a: 0,1,-3
                }
            }
        }
        Connections: { C: "OO", 2, 0
            C: "OO", 1, 2
            MORE
        }
    )",
                                        "MORE", connections));
    return LoadFile(folder / "a.fbx");
}

TEST(NormalizedScene, IsUprightAndHasWholeAnglesFromFbx) {
    for (const unsigned meshes : { 0, 1 }) {
        const Loaded foreign = FbxWithZUp(Repeated(R"(C: "OO", 3, 2)", meshes));
        ASSERT_EQ(foreign->mNumMeshes, meshes);
        const NormalizedScene plain(*foreign);
        EXPECT_THAT(plain.Scene().mRootNode->mTransformation * aiVector3D(1, 2, 3), Near(1, 3, -2));
        EXPECT_NEAR(plain.Scene().mCameras[0]->mHorizontalFOV, AI_MATH_HALF_PI, 1e-5);
    }
}

TEST(NormalizedScene, KeepsTheNumbersOfAnFbxAndRecordsItsUnit) {
    const Loaded pod = Save(*FbxWithZUp(R"(C: "OO", 3, 2)"), "pod").Reload();
    EXPECT_EQ(FindFloat(pod->mMetaData, AI_METADATA_POD_UNITS), 0.01F);
    EXPECT_THAT(FactsOf(*pod).mMax, Near(1, 0, 0));
}

TEST(NormalizedScene, HasAGltfLightsWholeConeItsOwnColourAndFlatMetadata) {
    GltfTriangle file;
    file.mNode = R"("name": "lamp", "extensions": {"KHR_lights_punctual": {"light": 0}},
        "extras": {"Legacy_LightGain": 400, "nested": {"a": 1}})";
    file.mOthers = R"(, "extensionsUsed": ["KHR_lights_punctual"], "extensions": {"KHR_lights_punctual": {"lights": [
        {"type": "spot", "color": [1, 0.5, 0], "intensity": 400,
            "spot": {"innerConeAngle": 0.25, "outerConeAngle": 0.5}}]}})";
    const Loaded foreign = file.Load();
    const NormalizedScene plain(*foreign);
    const aiLight &light = *plain.Scene().mLights[0];
    EXPECT_EQ(light.mAngleInnerCone, 0.5);
    EXPECT_EQ(light.mAngleOuterCone, 1);
    EXPECT_THAT(ShadeOf(light.mColorDiffuse), IsShade(1, 0.73536F, 0));
    EXPECT_THAT(ShadeOf(light.mColorAmbient), IsShade(0, 0, 0));
    EXPECT_FLOAT_EQ(light.mAttenuationQuadratic, 1.0F / 400);
    EXPECT_FALSE(HasFlatMetadata(*foreign));
    const aiMetadata &extras = *plain.Scene().mRootNode->mMetaData;
    ASSERT_EQ(extras.mNumProperties, 1U);
    EXPECT_EQ(FindFloat(&extras, "Legacy_LightGain"), 400);
}

} // namespace
} // namespace Assimp::Legacy::Test
