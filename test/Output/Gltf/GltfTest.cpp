// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Images/ImageFile.h"
#include "Output/Rendering.h"
#include "support/GlbFile.h"

#include <assimp/SceneCombiner.h>

#include <utility>

namespace Assimp::Legacy::Test {
namespace {

using testing::FloatNear;

GlbFile GlbOf(const aiScene &scene, const Files &existing = {}) {
    return GlbFile(Render(scene, "glb2", existing).Content());
}

std::string AttributeAt(const char *name) {
    return Concat("/meshes/0/primitives/0/attributes/", name);
}

/// The material of the first primitive.
std::string DrawnMaterialIn(const GlbFile &glb) {
    return "/materials/" + glb["/meshes/0/primitives/0/material"];
}

/// sRGB's 0.5.
constexpr float kLinearHalf = 0.21404114F;

TEST(Gltf, HasEveryVertexAttribute) {
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    SetUvs(*mesh, { { 0.25, 0.25, 0 }, { 0.5, 0.5, 0 }, { 2, -1, 0 } }, 1);
    SetArray(mesh->mNormals, Points(3, { 0, 0, 2 }));
    SetArray(mesh->mTangents, Points(3, { 3, 0, 0 }));
    SetArray(mesh->mBitangents, { { 0, 1, 0 }, { 0, -1, 0 }, { 0, 1, 0 } });
    SetArray(mesh->mColors[0], { { 1, 0, 0, 1 }, { 2, -1, 0.5, 1 }, { 0, 0, 1, 0.5 } });
    const GlbFile glb = GlbOf(*OurSceneOf(std::move(mesh)));
    EXPECT_THAT(glb.Numbers(AttributeAt("POSITION")), ElementsAre(0, 0, 0, 1, 0, 0, 0, 1, 0));
    EXPECT_EQ(glb["/accessors/0/max"], "[1.0,1.0,0.0]");
    EXPECT_THAT(glb.Numbers(AttributeAt("NORMAL")), ElementsAre(0, 0, 1, 0, 0, 1, 0, 0, 1));
    EXPECT_THAT(glb.Numbers(AttributeAt("TANGENT")), ElementsAre(1, 0, 0, 1, 1, 0, 0, -1, 1, 0, 0, 1));
    EXPECT_THAT(glb.Numbers(AttributeAt("TEXCOORD_0")), ElementsAre(0, 1, 1, 1, 0, 0));
    EXPECT_THAT(glb.Numbers(AttributeAt("TEXCOORD_1")), ElementsAre(0.25, 0.75, 0.5, 0.5, 2, 2));
    EXPECT_THAT(glb.Numbers(AttributeAt("COLOR_0")),
            ElementsAre(1, 0, 0, 1, 1, 0, FloatNear(kLinearHalf, 1e-7F), 1, 0, 0, 1, 0.5));
    EXPECT_EQ(glb[DrawnMaterialIn(glb) + "/alphaMode"], R"("BLEND")");
}

TEST(Gltf, HasAPrimitiveForEachKindOfFace) {
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 } };
    const GlbFile glb = GlbOf(*OurSceneOf(MeshOf(corners, { { 3 }, { 0, 1, 2, 3 }, { 1, 3 } })));
    std::map<double, std::vector<std::uint16_t>> indicesByMode;
    for (std::size_t i = 0; i < glb.Count("/meshes/0/primitives"); ++i) {
        const std::string primitive = Concat("/meshes/0/primitives/", i);
        indicesByMode[glb.Number(primitive + "/mode")] = glb.Numbers<std::uint16_t>(primitive + "/indices");
    }
    EXPECT_THAT(indicesByMode[4], ElementsAre(0, 1, 2, 0, 2, 3));
    EXPECT_THAT(indicesByMode[1], ElementsAre(1, 3));
    EXPECT_THAT(indicesByMode[0], ElementsAre(3));
}

TEST(Gltf, UsesWideIndicesOverSixteenBits) {
    const Scene scene = OurSceneOf(Grid(256));
    const GlbFile glb = GlbOf(*scene);
    const std::vector<std::uint32_t> indices = glb.Numbers<std::uint32_t>("/meshes/0/primitives/0/indices");
    EXPECT_EQ(*std::max_element(indices.begin(), indices.end()), 257U * 257 - 1);
}

TEST(Gltf, SharesAnInstanceAndKeepsATinyTransform) {
    const auto builder = StartOurScene();
    const unsigned mesh = builder->AddMesh(Box());
    builder->AddNode("first").mMeshes = { mesh };
    PendingNode &second = builder->AddNode("second");
    second.mMeshes = { mesh };
    second.mTransform.a4 = ai_real(0.001);
    const GlbFile glb = GlbOf(*Finish(*builder));
    EXPECT_EQ(glb.Count("/meshes"), 1U);
    EXPECT_EQ(glb["/nodes/0/children"], "[1,2]");
    EXPECT_EQ(glb["/nodes/2/mesh"], "0");
    EXPECT_EQ(glb["/nodes/2/translation"], "[0.001,0.0,0.0]");
}

TEST(Gltf, KeepsAFifthWeightAndEachSkinsOwnBindMatrices) {
    const auto builder = StartOurScene();
    std::unique_ptr<aiMesh> five = MappedTriangle();
    for (const float weight : { 1.0F, 2.0F, 3.0F, 4.0F, 10.0F }) {
        AddBone(*five, builder->AddNode("bone").mName, Matrix(), { { 0, weight } });
    }
    std::unique_ptr<aiMesh> shifted = MappedTriangle();
    AddBone(*shifted, "bone", Pose{ { 0, 0, 7 }, {} }.ToMatrix(), { { 0, 1 }, { 1, 1 }, { 2, 1 } });
    builder->AddNode("both").mMeshes = { builder->AddMesh(std::move(five)), builder->AddMesh(std::move(shifted)) };
    const GlbFile glb = GlbOf(*Finish(*builder));
    EXPECT_THAT(glb.Numbers<std::uint16_t>(AttributeAt("JOINTS_0")), ElementsAre(4, 3, 2, 1, 5, 0, 0, 0, 5, 0, 0, 0));
    EXPECT_EQ(glb["/nodes/" + glb["/skins/0/joints/5"] + "/name"], R"("both")") << "holds what has no weights";
    EXPECT_THAT(glb.Numbers(AttributeAt("WEIGHTS_0")), ElementsAre(0.5F, 0.2F, 0.15F, 0.1F, 1, 0, 0, 0, 1, 0, 0, 0));
    EXPECT_THAT(glb.Numbers(AttributeAt("WEIGHTS_1")), ElementsAre(0.05F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_EQ(glb.Number("/skins/0/joints/0"), glb.Number("/skins/1/joints/0"));
    EXPECT_EQ(glb.Numbers("/skins/0/inverseBindMatrices")[14], 0);
    EXPECT_EQ(glb.Numbers("/skins/1/inverseBindMatrices")[14], 7);
}

TEST(Gltf, HasEachAnimationByNameInSeconds) {
    const auto builder = StartOurScene();
    Animate(*builder, builder->AddNode("mover"),
            { Pose{ { 0, 0, 0 }, {} }, Pose{ { 1, 0, 0 }, {} }, Pose{ { 4, 0, 0 }, {} } });
    builder->SetTiming(2, 8);
    const Scene scene = Finish(*builder);
    std::vector<std::unique_ptr<aiAnimation>> animations;
    for (const char *name : { "walk", "run" }) {
        aiAnimation *copy = nullptr;
        SceneCombiner::Copy(&copy, scene->mAnimations[0]);
        animations.emplace_back(copy)->mName = name;
    }
    delete scene->mAnimations[--scene->mNumAnimations];
    MoveAll(animations, scene->mAnimations, scene->mNumAnimations);
    const GlbFile glb = GlbOf(*scene);
    ASSERT_EQ(glb.Count("/animations"), 2U);
    EXPECT_EQ(glb["/animations/0/name"], R"("walk")");
    EXPECT_EQ(glb["/animations/1/name"], R"("run")");
    EXPECT_THAT(glb.Numbers("/animations/1/samplers/0/input"), ElementsAre(0, 0.125, 0.25));
    EXPECT_THAT(glb.Numbers("/animations/1/samplers/0/output"), ElementsAre(0, 0, 0, 1, 0, 0, 4, 0, 0));
    EXPECT_EQ(glb["/animations/1/channels/2"], R"({"sampler":2,"target":{"node":1,"path":"scale"}})");
    EXPECT_THAT(glb.Numbers("/animations/1/samplers/2/input"), ElementsAre(0, 0.25));
}

TEST(Gltf, PutsSkinnedMeshesAtTheTop) {
    const Scene scene = TwoBonedTriangle();
    const GlbFile glb = GlbOf(*scene);
    EXPECT_EQ(glb["/scenes/0/nodes"], "[0,4]");
    EXPECT_EQ(glb["/nodes/0/children"], "[1,2]");
    EXPECT_EQ(glb["/nodes/4"], R"({"name":"skin","mesh":0,"skin":0})");

    scene->mRootNode->FindNode("skin")->mTransformation.a4 = 5;
    const GlbFile moved = GlbOf(*scene);
    EXPECT_EQ(moved["/scenes/0/nodes"], "[0,5]");
    EXPECT_EQ(moved["/nodes/5"], R"({"name":"skin_skin","mesh":0,"skin":0,"extras":{"POD_HelperFor":"skin"}})");
}

TEST(Gltf, ListsEveryMovingNodeOfARigAsAJoint) {
    const GlbFile glb = GlbOf(*TwoBonedTriangle());
    EXPECT_EQ(glb["/skins/0/joints"], "[1,3]");
    EXPECT_EQ(glb["/skins/1/joints"], "[1,2,3]");
}

TEST(Gltf, HasCamerasAndLightsThatItsRulesAllow) {
    const auto builder = StartOurScene();
    aiCamera &camera = builder->AddCamera(builder->AddNode("eye"));
    camera.mHorizontalFOV = 0.75;
    camera.mClipPlaneNear = 0;
    camera.mClipPlaneFar = 1000;
    aiLight &spot = builder->AddLight(builder->AddNode("lamp"));
    spot.mType = aiLightSource_SPOT;
    spot.mColorDiffuse = { 4, 2, 0 };
    spot.mAngleInnerCone = spot.mAngleOuterCone = 1;
    builder->AddLight(builder->AddNode("glow")).mType = aiLightSource_AMBIENT;
    const Rendered file = Render(*Finish(*builder), "glb2");
    const GlbFile glb(file.Content());
    EXPECT_EQ(glb["/cameras/0/perspective"], R"({"yfov":0.75,"znear":0.001,"zfar":1000.0})");
    const std::string light = "/extensions/KHR_lights_punctual/lights/0";
    EXPECT_EQ(glb.Number(light + "/color/0"), 1);
    EXPECT_NEAR(glb.Number(light + "/color/1"), 4.953846 / 25.31466, 1e-6);
    EXPECT_NEAR(glb.Number(light + "/intensity"), 25.31466, 1e-4);
    EXPECT_EQ(glb[light + "/spot"], R"({"innerConeAngle":0.4995,"outerConeAngle":0.5})");
    EXPECT_EQ(glb["/extensionsUsed"], R"(["KHR_lights_punctual"])");
    EXPECT_THAT(file.mWarnings, ElementsAre("GLB: the format has no place for ambient and area lights"));
}

TEST(Gltf, MakesALampBrightEnoughToReachTheModel) {
    const auto intensityWith = [](float constant, float quadratic) {
        const auto builder = StartOurScene();
        builder->AddNode("thing").mMeshes = { builder->AddMesh(MeshOf({ { -3, 0, 0 }, { 3, 0, 0 } }, { { 0, 1 } })) };
        PendingNode &node = builder->AddNode("lamp");
        node.mTransform.b4 = 100;
        aiLight &lamp = builder->AddLight(node);
        lamp.mType = aiLightSource_POINT;
        lamp.mColorDiffuse = { 1, 1, 1 };
        lamp.mAttenuationConstant = constant;
        lamp.mAttenuationLinear = 0;
        lamp.mAttenuationQuadratic = quadratic;
        const GlbFile glb = GlbOf(*Finish(*builder));
        EXPECT_EQ(glb["/nodes/2/extensions"], R"({"KHR_lights_punctual":{"light":0}})");
        return glb.Number("/extensions/KHR_lights_punctual/lights/0/intensity");
    };
    EXPECT_EQ(intensityWith(1, 0), 100 * 100 + 3 * 3);
    EXPECT_EQ(intensityWith(0, 0.5), 2);
}

TEST(Gltf, HasUnlitTwoSidedAndSeeThroughMaterials) {
    std::unique_ptr<aiMaterial> paint = Paint({ 0.5, 2, 0 }, "glass");
    SetReal(*paint, { AI_MATKEY_OPACITY }, 0.25);
    SetReal(*paint, { AI_MATKEY_SHININESS }, 250);
    SetInteger(*paint, { AI_MATKEY_TWOSIDED }, 1);
    SetInteger(*paint, { AI_MATKEY_SHADING_MODEL }, aiShadingMode_NoShading);
    SetInteger(*paint, { AI_MATKEY_PLG_DESCRIPTOR }, 12);
    const GlbFile glb = GlbOf(*OurSceneOf(Box(), std::move(paint)));
    EXPECT_EQ(glb["/materials/0"],
            R"({"name":"glass","pbrMetallicRoughness":{"baseColorFactor":[0.21404114,1.0,0.0,0.25],)"
            R"("metallicFactor":0.0,"roughnessFactor":0.5},"alphaMode":"BLEND","doubleSided":true,)"
            R"("extensions":{"KHR_materials_unlit":{}},"extras":{"$clr.diffuse":"0.5 2 0","$mat.opacity":"0.25",)"
            R"("$mat.shadingm":"9","$mat.shininess":"250","$mat.twosided":"1","$plg.descriptor":"12",)"
            R"("Legacy_WholeMaterial":"1"}})");
    EXPECT_EQ(glb["/extensionsUsed"], R"(["KHR_materials_unlit"])");
}

TEST(Gltf, HasLinearColorsForAForeignSceneToo) {
    const GlbFile glb = GlbOf(*SceneOf(Box(), Paint({ 0.5, 1, 0 })));
    EXPECT_NEAR(glb.Number("/materials/0/pbrMetallicRoughness/baseColorFactor/0"), kLinearHalf, 1e-6);
}

TEST(Gltf, HasTexturesUntintedAndNamed) {
    const Scene scene = TexturedScene("skin.tga");
    SetReals(*scene->mMaterials[0], { AI_MATKEY_COLOR_SPECULAR }, kWhite);
    SetText(*scene->mMaterials[0], { "$mat.gltf.alphaMode", 0, 0 }, "MASK");
    const GlbFile glb = GlbOf(*scene);
    EXPECT_EQ(glb["/materials/0/pbrMetallicRoughness/baseColorFactor"], "[1.0,1.0,1.0,1.0]");
    EXPECT_EQ(glb["/materials/0/pbrMetallicRoughness/baseColorTexture"], R"({"index":0})");
    EXPECT_EQ(glb["/materials/0/alphaMode"], R"("MASK")");
    EXPECT_EQ(glb["/extensionsUsed"], "");
    EXPECT_EQ(glb["/images/0/name"], R"("skin.tga")");
    EXPECT_EQ(AsText(glb.View("/images/0/bufferView")), RedAndBluePng());
}

TEST(Gltf, GivesAMeshWithoutUvsItsMaterialsColor) {
    const Scene scene = TexturedScene("skin.png");
    delete[] std::exchange(scene->mMeshes[0]->mTextureCoords[0], nullptr);
    const GlbFile glb = GlbOf(*scene);
    const std::string surface = DrawnMaterialIn(glb) + "/pbrMetallicRoughness";
    EXPECT_EQ(glb[surface + "/baseColorTexture"], "");
    EXPECT_EQ(glb[surface + "/baseColorFactor"], "[0.05087609,0.0,0.0,1.0]");
}

TEST(Gltf, MakesAPngOfATgaBesideTheSource) {
    const Scene scene = OurSceneOf(MappedTriangle(), TexturedPaint("skin.tga"));
    scene->mMetaData->Add(kSourcePathKey, aiString("in/model.pol"));
    const GlbFile glb = GlbOf(*scene, { { "in/skin.tga", RedAndBlueTga() } });
    EXPECT_EQ(glb["/images/0/mimeType"], R"("image/png")");
    EXPECT_EQ(DecodeImage(glb.View("/images/0/bufferView")).mPixels, RedAndBlue().mPixels);
    EXPECT_THAT(glb["/nodes/0"], testing::Not(HasSubstr(kSourcePathKey)));
}

TEST(Gltf, HasItsBufferAndPicturesBesideIt) {
    const Rendered gltf = Render(*TexturedScene("old wood.png"), "gltf2");
    EXPECT_EQ(gltf.mFiles.size(), 3U);
    EXPECT_EQ(gltf.mFiles.at("out/old wood.png"), RedAndBluePng());
    EXPECT_THAT(gltf.Content(), HasSubstr(R"("uri":"old%20wood.png")"));
    EXPECT_THAT(gltf.Content(),
            HasSubstr(Concat(R"("byteLength":)", gltf.mFiles.at("out/a.bin").size(), R"(,"uri":"a.bin")")));
    EXPECT_THAT(PositionsOf(gltf.Reload().Mesh()), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0)));
}

TEST(Gltf, CarriesMetadataBackToAssimp) {
    const std::string longText = Repeated("0123456789", 1300);
    const auto builder = StartOurScene();
    PendingNode &node = builder->AddNode("thing");
    node.mMeshes = { builder->AddMesh(Box()) };
    node.mMetadata.AddText("Text", longText);
    node.mMetadata.Add("Count", std::int32_t{ -3 });
    builder->Metadata().Add("Color", aiVector3D(1, 0.5, 0));
    builder->Metadata().Add("Units", 0.01F);
    const Loaded back = Render(*Finish(*builder), "glb2").Reload();
    EXPECT_EQ(FindText(back.Node("thing").mMetaData, "Text"), longText);
    EXPECT_EQ(FindInteger(back.Node("thing").mMetaData, "Count"), -3);
    EXPECT_EQ(FindText(back->mRootNode->mMetaData, "Color"), "1 0.5 0");
    EXPECT_EQ(FindFloat(back->mRootNode->mMetaData, "Units"), 0.01F);
}

TEST(Gltf, SaysWhetherItsSceneCameFromTheFiveFormats) {
    EXPECT_EQ(GlbOf(*SceneOf(Box()))["/asset/generator"], R"x("assimp-legacy 0.4 (converter)")x");
    EXPECT_EQ(GlbOf(*OurSceneOf(Box()))["/asset/generator"], R"("assimp-legacy 0.4")");
}

TEST(Gltf, HasValidTextAndTimesWhateverTheSceneHas) {
    SceneBuilder builder(kHandMade);
    builder.AddMaterial(Paint(kWhite));
    PendingNode &node = builder.AddNode("thing");
    node.mMeshes = { builder.AddMesh(Box()) };
    Animate(builder, node, { Pose(), Pose{ { 1, 0, 0 }, {} } }, 50);
    builder.SetTiming(50, 1);
    const Scene scene = Finish(builder);
    scene->mAnimations[0]->mTicksPerSecond = 0;
    scene->mMeshes[0]->mName = "caf\xE9";
    const GlbFile glb = GlbOf(*scene);
    EXPECT_EQ(glb["/meshes/0/name"], "\"caf\xC3\xA9\"");
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/0/input"), ElementsAre(0, 2));
}

} // namespace
} // namespace Assimp::Legacy::Test
