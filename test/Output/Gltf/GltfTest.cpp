// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Images/Picture.h"
#include "Output/Rendering.h"

#include <assimp/SceneCombiner.h>
#include <tiny_gltf.h>

namespace Assimp::Legacy::Test {
namespace {

/// As tinygltf reads it, with the pictures left as files.
tinygltf::Model ParseGlb(const Rendered &glb) {
    tinygltf::TinyGLTF reader;
    reader.SetImageLoader([](auto...) { return true; }, nullptr);
    tinygltf::Model model;
    std::string error;
    const Bytes file = AsBytes(glb.Content());
    if (!reader.LoadBinaryFromMemory(&model, &error, nullptr, file.data(), static_cast<unsigned>(file.size()))) {
        Fail(error);
    }
    return model;
}

Bytes ViewIn(const tinygltf::Model &model, int index) {
    const tinygltf::BufferView &view = model.bufferViews.at(index);
    return Bytes(model.buffers.at(0).data).Slice(view.byteOffset, view.byteLength);
}

template <class Number>
std::vector<Number> NumbersIn(const tinygltf::Model &model, int accessor) {
    std::vector<Number> numbers;
    for (Bytes rest = ViewIn(model, model.accessors.at(accessor).bufferView); !rest.empty();
            rest = rest.From(sizeof(Number))) {
        numbers.push_back(Legacy::Load<Number>(rest.data()));
    }
    return numbers;
}

template <class Number = float>
std::vector<Number> AttributeIn(const tinygltf::Model &model, const std::string &name) {
    return NumbersIn<Number>(model, model.meshes.at(0).primitives.at(0).attributes.at(name));
}

TEST(Gltf, HasEveryVertexAttribute) {
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    SetUvs(*mesh, { { 0.25, 0.25, 0 }, { 0.5, 0.5, 0 }, { 2, -1, 0 } }, 1);
    SetArray(mesh->mNormals, Points(3, { 0, 0, 2 }));
    SetArray(mesh->mTangents, Points(3, { 3, 0, 0 }));
    SetArray(mesh->mBitangents, { { 0, 1, 0 }, { 0, -1, 0 }, { 0, 1, 0 } });
    SetArray(mesh->mColors[0], { { 1, 0, 0, 1 }, { 2, -1, 0.5, 1 }, { 0, 0, 1, 0.5 } });
    const tinygltf::Model model = ParseGlb(Render(*OurSceneOf(std::move(mesh)), "glb2"));
    EXPECT_THAT(AttributeIn(model, "POSITION"), ElementsAre(0, 0, 0, 1, 0, 0, 0, 1, 0));
    EXPECT_THAT(model.accessors[0].maxValues, ElementsAre(1, 1, 0));
    EXPECT_THAT(AttributeIn(model, "NORMAL"), ElementsAre(0, 0, 1, 0, 0, 1, 0, 0, 1));
    EXPECT_THAT(AttributeIn(model, "TANGENT"), ElementsAre(1, 0, 0, 1, 1, 0, 0, -1, 1, 0, 0, 1));
    EXPECT_THAT(AttributeIn(model, "TEXCOORD_0"), ElementsAre(0, 1, 1, 1, 0, 0));
    EXPECT_THAT(AttributeIn(model, "TEXCOORD_1"), ElementsAre(0.25, 0.75, 0.5, 0.5, 2, 2));
    EXPECT_THAT(AttributeIn(model, "COLOR_0"), ElementsAre(1, 0, 0, 1, 1, 0, 0.5, 1, 0, 0, 1, 0.5));
    EXPECT_EQ(model.materials.at(model.meshes[0].primitives[0].material).alphaMode, "BLEND");
}

TEST(Gltf, HasAPrimitiveForEachKindOfFace) {
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 } };
    const tinygltf::Model model =
            ParseGlb(Render(*OurSceneOf(MeshOf(corners, { { 3 }, { 0, 1, 2, 3 }, { 1, 3 } })), "glb2"));
    std::map<int, std::vector<std::uint16_t>> indicesByMode;
    for (const tinygltf::Primitive &primitive : model.meshes.at(0).primitives) {
        indicesByMode[primitive.mode] = NumbersIn<std::uint16_t>(model, primitive.indices);
    }
    EXPECT_THAT(indicesByMode[TINYGLTF_MODE_TRIANGLES], ElementsAre(0, 1, 2, 0, 2, 3));
    EXPECT_THAT(indicesByMode[TINYGLTF_MODE_LINE], ElementsAre(1, 3));
    EXPECT_THAT(indicesByMode[TINYGLTF_MODE_POINTS], ElementsAre(3));
}

TEST(Gltf, UsesWideIndicesOverSixteenBits) {
    const Scene scene = OurSceneOf(Grid(256));
    const tinygltf::Model model = ParseGlb(Render(*scene, "glb2"));
    const std::vector<std::uint32_t> indices = NumbersIn<std::uint32_t>(model, model.meshes[0].primitives[0].indices);
    EXPECT_EQ(*std::max_element(indices.begin(), indices.end()), 257U * 257 - 1);
}

TEST(Gltf, SharesAnInstanceAndKeepsATinyTransform) {
    const auto builder = StartOurScene();
    const unsigned mesh = builder->AddMesh(Box());
    builder->AddNode("first").mMeshes = { mesh };
    NodeDraft &second = builder->AddNode("second");
    second.mMeshes = { mesh };
    second.mTransform.a4 = ai_real(0.001);
    const tinygltf::Model model = ParseGlb(Render(*Finish(*builder), "glb2"));
    EXPECT_EQ(model.meshes.size(), 1U);
    EXPECT_THAT(model.nodes.at(0).children, ElementsAre(1, 2));
    EXPECT_EQ(model.nodes.at(2).mesh, 0);
    EXPECT_THAT(model.nodes.at(2).translation, ElementsAre(0.001, 0, 0));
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
    const tinygltf::Model model = ParseGlb(Render(*Finish(*builder), "glb2"));
    EXPECT_THAT(AttributeIn<std::uint16_t>(model, "JOINTS_0"), ElementsAre(4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT_THAT(AttributeIn(model, "WEIGHTS_0"), ElementsAre(0.5F, 0.2F, 0.15F, 0.1F, 1, 0, 0, 0, 1, 0, 0, 0));
    EXPECT_THAT(AttributeIn(model, "WEIGHTS_1"), ElementsAre(0.05F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    ASSERT_EQ(model.skins.size(), 2U);
    EXPECT_EQ(model.skins[0].joints[0], model.skins[1].joints[0]);
    EXPECT_EQ(NumbersIn<float>(model, model.skins[0].inverseBindMatrices)[14], 0);
    EXPECT_EQ(NumbersIn<float>(model, model.skins[1].inverseBindMatrices)[14], 7);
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
    delete scene->mAnimations[0];
    delete[] scene->mAnimations;
    MoveAll(animations, scene->mAnimations, scene->mNumAnimations);
    const tinygltf::Model model = ParseGlb(Render(*scene, "glb2"));
    ASSERT_EQ(model.animations.size(), 2U);
    EXPECT_EQ(model.animations[0].name, "walk");
    const tinygltf::Animation &run = model.animations[1];
    EXPECT_EQ(run.name, "run");
    EXPECT_THAT(NumbersIn<float>(model, run.samplers.at(0).input), ElementsAre(0, 0.125, 0.25));
    EXPECT_THAT(NumbersIn<float>(model, run.samplers.at(0).output), ElementsAre(0, 0, 0, 1, 0, 0, 4, 0, 0));
    EXPECT_EQ(run.channels.at(2).target_path, "scale");
    EXPECT_THAT(NumbersIn<float>(model, run.samplers.at(2).input), ElementsAre(0, 0.25));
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
    const Rendered glb = Render(*Finish(*builder), "glb2");
    const tinygltf::Model model = ParseGlb(glb);
    const tinygltf::PerspectiveCamera &lens = model.cameras.at(0).perspective;
    EXPECT_THAT((std::array{ lens.yfov, lens.znear, lens.zfar }), ElementsAre(0.75, 0.001, 1000));
    const tinygltf::Light &light = model.lights.at(0);
    EXPECT_THAT(light.color, ElementsAre(1, 0.5, 0));
    EXPECT_EQ(light.intensity, 4);
    EXPECT_EQ(light.spot.outerConeAngle, 0.5);
    EXPECT_EQ(light.spot.innerConeAngle, 0.4995);
    EXPECT_THAT(glb.mWarnings, ElementsAre("GLB: the format has no place for ambient and area lights"));
}

TEST(Gltf, HasUnlitTwoSidedAndSeeThroughMaterials) {
    std::unique_ptr<aiMaterial> paint = Paint({ 0.5, 2, 0 }, "glass");
    SetReal(*paint, { AI_MATKEY_OPACITY }, 0.25);
    SetReal(*paint, { AI_MATKEY_SHININESS }, 250);
    SetInteger(*paint, { AI_MATKEY_TWOSIDED }, 1);
    SetInteger(*paint, { AI_MATKEY_SHADING_MODEL }, aiShadingMode_NoShading);
    SetInteger(*paint, { AI_MATKEY_PLG_DESCRIPTOR }, 12);
    const tinygltf::Model model = ParseGlb(Render(*OurSceneOf(Box(), std::move(paint)), "glb2"));
    const tinygltf::Material &material = model.materials.at(0);
    EXPECT_EQ(material.name, "glass");
    EXPECT_THAT(material.pbrMetallicRoughness.baseColorFactor, ElementsAre(0.5, 1, 0, 0.25));
    EXPECT_EQ(material.pbrMetallicRoughness.metallicFactor, 0);
    EXPECT_EQ(material.pbrMetallicRoughness.roughnessFactor, 0.5);
    EXPECT_EQ(material.alphaMode, "BLEND");
    EXPECT_TRUE(material.doubleSided);
    EXPECT_EQ(material.extensions.count("KHR_materials_unlit"), 1U);
    EXPECT_THAT(model.extensionsUsed, ElementsAre("KHR_materials_unlit"));
    EXPECT_EQ(material.extras.Get("$plg.descriptor").Get<std::string>(), "12");
}

TEST(Gltf, HasTexturesUntintedAndNamed) {
    const Scene scene = TexturedScene("skin.tga");
    SetReals(*scene->mMaterials[0], { AI_MATKEY_COLOR_SPECULAR }, kWhite);
    SetText(*scene->mMaterials[0], { "$mat.gltf.alphaMode", 0, 0 }, "MASK");
    const tinygltf::Model model = ParseGlb(Render(*scene, "glb2"));
    const tinygltf::Material &material = model.materials.at(0);
    EXPECT_THAT(material.pbrMetallicRoughness.baseColorFactor, ElementsAre(1, 1, 1, 1));
    EXPECT_EQ(material.pbrMetallicRoughness.baseColorTexture.index, 0);
    EXPECT_EQ(material.alphaMode, "MASK");
    EXPECT_THAT(model.extensionsUsed, IsEmpty());
    EXPECT_EQ(model.images.at(0).name, "skin.tga");
    EXPECT_EQ(AsText(ViewIn(model, model.images[0].bufferView)), RedAndBluePng());
}

TEST(Gltf, GivesAMeshWithoutUvsItsMaterialsColor) {
    const Scene scene = TexturedScene("skin.png");
    delete[] std::exchange(scene->mMeshes[0]->mTextureCoords[0], nullptr);
    const tinygltf::Model model = ParseGlb(Render(*scene, "glb2"));
    const tinygltf::Material &material = model.materials.at(model.meshes.at(0).primitives.at(0).material);
    EXPECT_EQ(material.pbrMetallicRoughness.baseColorTexture.index, -1);
    EXPECT_THAT(material.pbrMetallicRoughness.baseColorFactor, ElementsAre(0.25, 0, 0, 1));
}

TEST(Gltf, MakesAPngOfATgaBesideTheSource) {
    const Scene scene = OurSceneOf(MappedTriangle(), TexturedPaint("skin.tga"));
    scene->mMetaData->Add(kSourcePathKey, aiString("in/model.pol"));
    const tinygltf::Model model = ParseGlb(Render(*scene, "glb2", { { "in/skin.tga", RedAndBlueTga() } }));
    EXPECT_EQ(model.images.at(0).mimeType, "image/png");
    EXPECT_EQ(DecodePicture(ViewIn(model, model.images[0].bufferView)).mPixels, RedAndBlue().mPixels);
    EXPECT_FALSE(model.nodes[0].extras.Has(kSourcePathKey));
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
    NodeDraft &node = builder->AddNode("thing");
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

TEST(Gltf, LeavesOtherScenesToAssimpsExporter) {
    EXPECT_THAT(ParseGlb(Render(*SceneOf(Box()), "glb2")).asset.generator, HasSubstr("Open Asset Import Library"));
    EXPECT_EQ(ParseGlb(Render(*OurSceneOf(Box()), "glb2")).asset.generator, "assimp-legacy");
}

} // namespace
} // namespace Assimp::Legacy::Test
