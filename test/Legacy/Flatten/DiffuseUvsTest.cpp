// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/DiffuseUvs.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "support/Harness.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::Test {
namespace {

Points SampledUvs(const aiScene &foreign) {
    const NormalizedScene plain(foreign);
    const aiScene &scene = plain.Scene();
    const aiMesh &mesh = *scene.mMeshes[0];
    const DiffuseUvs uvs(mesh, *scene.mMaterials[mesh.mMaterialIndex]);
    return { uvs.Values().begin(), uvs.Values().end() };
}

/// A triangle whose first UV set is (0, 0) (1, 0) (0, 1), and whose second is (1, 0) (0, 1) (0, 0), with V down.
Loaded GltfWithTexture(const std::string &fields) {
    const std::string text = R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}], "extensionsUsed": ["KHR_texture_transform"],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2}, "material": 0}]}],
        "buffers": [{"byteLength": 68, "uri": "a.bin"}], "bufferViews": [{"buffer": 0, "byteLength": 68}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"},
            {"bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 3, "type": "VEC2"}],
        "textures": [{"source": 0}], "images": [{"uri": "wood.png"}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, FIELDS}}}]})";
    Buffer numbers;
    for (const int number : { 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0 }) {
        numbers.Put(static_cast<float>(number));
    }
    const Folder folder;
    WriteText(folder / "a.gltf", Replaced(text, "FIELDS", fields));
    WriteText(folder / "a.bin", std::string(AsText(numbers)));
    return LoadFile(folder / "a.gltf");
}

TEST(DiffuseUvs, FollowGltfsSetAndTransform) {
    EXPECT_EQ(SampledUvs(*GltfWithTexture(R"("texCoord": 1)")), (Points{ { 1, 1, 0 }, { 0, 0, 0 }, { 0, 1, 0 } }));
    EXPECT_EQ(SampledUvs(*GltfWithTexture(R"("texCoord": 5)")), (Points{ { 0, 1, 0 }, { 1, 1, 0 }, { 0, 0, 0 } }));
    const auto transformed = [](const std::string &fields) {
        return SampledUvs(*GltfWithTexture(R"("extensions": {"KHR_texture_transform": {)" + fields + "}}"));
    };
    EXPECT_EQ(transformed(R"("scale": [0.5, 0.5])"), (Points{ { 0, 1, 0 }, { 0.5, 1, 0 }, { 0, 0.5, 0 } }));
    EXPECT_THAT(transformed(R"("scale": [2, 3], "offset": [0.25, 0.5], "rotation": 1.57079633)"),
            ElementsAre(Near(0.25, 0.5, 0), Near(0.25, 2.5, 0), Near(3.25, 0.5, 0)));
}

TEST(DiffuseUvs, TakeTheAngleInEachImportersUnit) {
    const std::map<std::string, ai_real> quarterTurns{ { "Autodesk FBX Importer", 90 }, { "Collada Importer", 90 },
        { "Another", AI_MATH_HALF_PI_F } };
    for (const auto &[importer, angle] : quarterTurns) {
        std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
        SetUvs(*mesh, PositionsOf(*mesh));
        const Scene scene = SceneOf(std::move(mesh));
        scene->mMetaData->Set(AI_METADATA_SOURCE_FORMAT, aiString(importer));
        aiUVTransform transform;
        transform.mScaling = { 2, 3 };
        transform.mTranslation = { 10, 20 };
        transform.mRotation = angle;
        scene->mMaterials[0]->AddProperty(&transform, 1, AI_MATKEY_UVTRANSFORM_DIFFUSE(0));
        EXPECT_EQ(SampledUvs(*scene), PositionsOf(*scene->mMeshes[0])) << "without a texture";
        SetText(*scene->mMaterials[0], { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "wood.png");
        EXPECT_THAT(SampledUvs(*scene), ElementsAre(Near(12, 20, 0), Near(12, 23, 0), Near(10, 20, 0))) << importer;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
