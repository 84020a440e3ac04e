// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "LegacyExtras/Normalize/GltfTriangle.h"
#include "Output/Rendering.h"
#include "support/Facts.h"
#include "support/GlbFile.h"

namespace Assimp::Legacy::Test {
namespace {

constexpr const char *kNormalized = R"(, "normalized": true)";

void UseExtension(GltfTriangle &file, const std::string &name, const char *list = "extensionsUsed") {
    file.mOthers += Concat(", \"", list, R"(": [")", name, R"("])");
}

GltfTriangle WithPicture(const std::string &use = "", const std::string &texture = R"("source": 0)") {
    GltfTriangle file;
    file.mAttributes = Concat(R"(, "TEXCOORD_0": )", file.Add("VEC2", 3, { 0, 0, 2, 0, 0, 1 }), R"(, "TEXCOORD_1": )",
            file.Add("VEC2", 3, { 0.5, 1, 0.25, 1, 0.5, 0.75 }));
    file.mMaterial = Concat(R"("pbrMetallicRoughness": {"baseColorTexture": {"index": 0)", use, "}}");
    file.mOthers = Concat(R"(, "textures": [{)", texture, R"(}], "samplers": [{"wrapS": 33071}], "images": [{"uri": )",
            R"("data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1Pe)"
            R"(AAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC"}])");
    return file;
}

Points UvsIn(const Loaded &loaded) {
    return PointsOf(loaded.Mesh().mTextureCoords[0], loaded.Mesh());
}

TEST(GltfLoader, ReadsEachKindOfInteger) {
    GltfTriangle file;
    file.mPositions = file.Add<std::int16_t>("VEC3", 3, { 0, 0, 0, 300, 0, 0, 0, -2, 0 });
    file.mAttributes = Concat(R"(, "NORMAL": )",
            file.Add<std::int8_t>("VEC3", 3, { 0, 0, 127, 0, 0, -128, 0, 127, 0 }, kNormalized), R"(, "TEXCOORD_0": )",
            file.Add<std::uint16_t>("VEC2", 3, { 0, 0, 65535, 0, 13107, 65535 }, kNormalized), R"(, "COLOR_0": )",
            file.Add<std::uint8_t>("VEC3", 3, { 255, 0, 0, 0, 51, 0, 0, 0, 255 }, kNormalized));
    file.Animate(
            "rotation", "LINEAR", file.Add<std::int16_t>("VEC4", 2, { 0, 0, 0, 32767, 0, 32767, 0, 0 }, kNormalized));
    const Loaded loaded = file.Load();
    const aiMesh &mesh = loaded.Mesh();
    EXPECT_EQ(PositionsOf(mesh), (Points{ { 0, 0, 0 }, { 300, 0, 0 }, { 0, -2, 0 } }));
    EXPECT_EQ(PointsOf(mesh.mNormals, mesh), (Points{ { 0, 0, 1 }, { 0, 0, -1 }, { 0, 1, 0 } }));
    EXPECT_THAT(UvsIn(loaded), ElementsAre(Near(0, 1, 0), Near(1, 1, 0), Near(0.2, 0, 0)));
    EXPECT_EQ(mesh.mColors[0][1], aiColor4D(0, 0.2F, 0, 1));
    EXPECT_EQ(loaded->mAnimations[0]->mChannels[0]->mRotationKeys[1].mValue, aiQuaternion(0, 0, 1, 0));
    EXPECT_THAT(loaded.mWarnings, IsEmpty());
}

TEST(GltfLoader, MovesASkinWithWeightsInBytesAndNoBindMatrices) {
    GltfTriangle file;
    file.mAttributes = Concat(R"(, "JOINTS_0": )",
            file.Add<std::uint8_t>("VEC4", 3, { 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0 }), R"(, "WEIGHTS_0": )",
            file.Add<std::uint8_t>("VEC4", 3, { 51, 204, 0, 0, 51, 204, 0, 0, 51, 204, 0, 0 }, kNormalized));
    file.mNode = R"("skin": 0, "children": [1, 2])";
    file.mMoreNodes = R"(, {"name": "twin"}, {"name": "twin", "translation": [0, 0, 10]})";
    file.mOthers = R"(, "skins": [{"joints": [1, 2]}])";
    EXPECT_THAT(FactsOf(*file.Load()).mCorners, ElementsAre(Near(0, 0, 8), Near(1, 0, 8), Near(0, 1, 8)));
}

TEST(GltfLoader, ReadsASparseAccessorWithoutAView) {
    GltfTriangle file;
    file.Add<std::uint16_t>("SCALAR", 2, { 2, 1 });
    file.mPositions = file.mAccessors.size();
    file.mAccessors.emplace_back(R"({"componentType": 5126, "type": "VEC3", "count": 3, "sparse": {"count": 2,
        "indices": {"bufferView": 0, "byteOffset": 36, "componentType": 5123},
        "values": {"bufferView": 0, "byteOffset": 12}}})");
    EXPECT_EQ(PositionsOf(file.Load().Mesh()), (Points{ { 0, 0, 0 }, { 0, 1, 0 }, { 1, 0, 0 } }));
}

TEST(GltfLoader, DrawsEachInstanceAndNothingThatIsHidden) {
    GltfTriangle file;
    file.mNode = Concat(R"("children": [1], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": )",
            file.Add("VEC3", 2, { 0, 0, 5, 0, 0, -5 }), R"(, "SCALE": )", file.Add("VEC3", 2, { 1, 1, 1, 3, 3, 3 }),
            "}}}");
    file.mMoreNodes = R"(, {"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": false}}})";
    const Loaded loaded = file.Load();
    EXPECT_THAT(FactsOf(*loaded).mCorners,
            ElementsAre(Near(0, 0, 5), Near(1, 0, 5), Near(0, 1, 5), Near(0, 0, -5), Near(3, 0, -5), Near(0, 3, -5)));
    EXPECT_THAT(
            loaded.mWarnings, ElementsAre("glTF: the meshes and lights that KHR_node_visibility hides are left out"));
}

TEST(GltfLoader, KeepsAMorphsWeightsAtRestAndItsMotion) {
    GltfTriangle file;
    file.mPrimitive = R"(, "targets": [{"POSITION": 0}])";
    file.mMesh = R"(, "weights": [0.25])";
    file.mNode = R"("weights": [0.5])";
    file.Animate("weights", "LINEAR", file.Add<std::uint8_t>("SCALAR", 2, { 0, 255 }, kNormalized));
    const Loaded loaded = file.Load();
    for (const char *id : { "pod", "mesh", "obj" }) {
        const Rendered still = Render(*loaded, id);
        EXPECT_THAT(FactsOf(*still.Reload()).mMax, Near(1.5, 1.5, 0)) << id;
        EXPECT_THAT(still.mWarnings, testing::Contains(HasSubstr("morph"))) << id;
    }
    const GlbFile glb(Render(*loaded, "glb2").Content());
    EXPECT_EQ(glb["/meshes/0/weights"], "[0.5]");
    EXPECT_THAT(glb.Numbers("/meshes/0/primitives/0/targets/0/POSITION"), ElementsAre(0, 0, 0, 1, 0, 0, 0, 1, 0));
    EXPECT_EQ(glb["/animations/0/channels/0/target/path"], R"("weights")");
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/0/output"), ElementsAre(0, 1));
}

TEST(GltfLoader, PutsAPictureInOnePlaceInEveryTarget) {
    GltfTriangle file = WithPicture(
            R"(, "extensions": {"KHR_texture_transform": {"texCoord": 1, "scale": [2, 4], "offset": [0, -3]}})");
    UseExtension(file, "KHR_texture_transform");
    const Loaded loaded = file.Load();
    for (const char *id : { "pod", "pol", "glb2", "fbx", "collada", "obj", "plyb", "x" }) {
        EXPECT_THAT(UvsIn(Render(*loaded, id).Reload()),
                testing::UnorderedElementsAre(Near(1, 0, 0), Near(0.5, 0, 0), Near(1, 1, 0)))
                << id;
    }
}

TEST(GltfLoader, KeepsAWrapModeOrSaysThatItIsLost) {
    const Loaded loaded = WithPicture("", R"("source": 0, "sampler": 0)").Load();
    EXPECT_EQ(GlbFile(Render(*loaded, "glb2").Content())["/samplers/0"], R"({"wrapS":33071})");
    EXPECT_THAT(Render(*loaded, "pod").mWarnings,
            ElementsAre("POD: the format has no place for wrap modes; pictures that clamp or mirror will repeat"));
}

TEST(GltfLoader, KeepsAMaterialsLayersInAGlb) {
    GltfTriangle file;
    file.mMaterial = R"("extensions": {"KHR_materials_clearcoat": {"clearcoatFactor": 0.5}, )"
                     R"("KHR_materials_emissive_strength": {"emissiveStrength": 4}})";
    UseExtension(file, R"(KHR_materials_clearcoat", "KHR_materials_emissive_strength)");
    const Loaded loaded = file.Load();
    const GlbFile glb(Render(*loaded, "glb2").Content());
    EXPECT_EQ(glb["/materials/0/extensions/KHR_materials_clearcoat/clearcoatFactor"], "0.5");
    EXPECT_EQ(glb["/materials/0/extensions/KHR_materials_emissive_strength/emissiveStrength"], "4.0");
    EXPECT_THAT(Render(*loaded, "pod").mWarnings,
            ElementsAre("POD: the format has no place for clearcoat, sheen, transmission and volume"));
}

TEST(GltfLoader, NamesWhatItLeavesOut) {
    GltfTriangle file = WithPicture("", R"("extensions": {"EXT_texture_webp": {"source": 0}})");
    UseExtension(file, R"(EXT_texture_webp", "KHR_materials_variants)");
    file.mAttributes += R"(, "_HEAT": 0)";
    file.mScenes = R"("scene": 1, "scenes": [{}, {"nodes": [0]}], )";
    EXPECT_THAT(file.Load().mWarnings,
            ElementsAre(R"(glTF: the extension "KHR_materials_variants" is left out)",
                    "glTF: the file has 2 scenes; all but the one that it opens on are left out",
                    "glTF: a WebP picture (EXT_texture_webp) is left out; export the model with PNG or JPEG",
                    R"(glTF: the attribute "_HEAT" is left out)"));
}

TEST(GltfLoader, DrawsTheNodesOfAFileWithoutScenes) {
    GltfTriangle file;
    file.mScenes = "";
    EXPECT_EQ(FactsOf(*file.Load()).mArea, 0.5);
}

TEST(GltfLoader, ReadsAGlbUnderAnyName) {
    EXPECT_NEAR(FactsOf(*Load("vrm", Render(*SceneOf(Box()), "glb2").Content())).mVolume, 6, 1e-6);
}

TEST(GltfLoader, RefusesByName) {
    const std::vector<std::pair<std::function<void(GltfTriangle &)>, std::string>> refusals{
        { [](auto &file) { file.mNode = R"("skin": 3)"; },
                R"("nodes/*/skin": expected the index of one of the file's 0 skins, found 3)" },
        { [](auto &file) { file.mNode = R"("children": [0])"; }, "the parents of node 0 form a cycle" },
        { [](auto &file) {
             file.mPositions = file.Add("VEC3", 9, { 0, 0, 0 });
         },
                "accessor 1 ends at byte 144 of a view that has 48, or its elements overlap" },
        { [](auto &file) { file.mAttributes = R"(, "TEXCOORD_0": 0)"; },
                R"(accessor 0: expected 2 numbers in each element for "TEXCOORD_0", found 3)" },
        { [](auto &file) {
             file.Animate("scale", "LINEAR", file.Add("VEC3", 1, { 1, 1, 1 }));
         },
                R"(animation "": expected 6 numbers for 2 keys, found 3)" },
        { [](auto &file) { UseExtension(file, "EXT_meshopt_compression", "extensionsRequired"); },
                R"(the meshes are compressed with "EXT_meshopt_compression"; export the model again without )"
                R"(compression, or unpack it with gltf-transform)" },
        { [](auto &file) { UseExtension(file, "ACME_voxels", "extensionsRequired"); },
                R"(the file requires the extension "ACME_voxels", which is not supported; export it without that)" },
    };
    for (const auto &[damage, message] : refusals) {
        GltfTriangle file;
        damage(file);
        EXPECT_EQ(file.Load().mError, "glTF: " + message);
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
