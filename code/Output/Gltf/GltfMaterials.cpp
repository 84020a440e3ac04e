// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfMaterials.h"

#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Textures.h"
#include "Output/Gltf/GltfExtras.h"

#include <assimp-legacy/keys.h>

#include <algorithm>

namespace Assimp::Legacy::Output::Gltf {
namespace {

constexpr MaterialKey kGltfAlphaModeKey{ "$mat.gltf.alphaMode", 0, 0 };

double Factor(ai_real value) {
    return JsonNumber(UnitInterval(value));
}

/// The reverse of what Assimp's glTF importer does, so that the shininess comes back.
double RoughnessOf(const aiMaterial &material) {
    constexpr double kMirrorShininess = 1000;
    const ai_real shininess = std::max<ai_real>(GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), 0);
    const ai_real fromShininess = Narrow(1 - std::sqrt(shininess / kMirrorShininess));
    return Factor(GetReal(material, { AI_MATKEY_ROUGHNESS_FACTOR }).value_or(fromShininess));
}

std::string AlphaModeOf(const aiMaterial &material) {
    const std::string given = GetText(material, kGltfAlphaModeKey);
    return OpacityOf(material) < 1 || given == "BLEND" ? "BLEND" : (given == "MASK" ? given : "OPAQUE");
}

bool HasSeeThroughVertices(const aiMesh &mesh) {
    const Span<aiColor4D> colors = SpanOf(mesh.mColors[0], mesh.mNumVertices);
    return std::any_of(colors.begin(), colors.end(), [](const aiColor4D &color) { return color.a < 1; });
}

bool HasTextures(const tinygltf::Material &material) {
    return std::max({ material.pbrMetallicRoughness.baseColorTexture.index, material.normalTexture.index,
                   material.emissiveTexture.index }) != kAbsent;
}

} // namespace

Materials::Materials(const Draft &draft, tinygltf::Model &model, Data &data, Warnings &warnings) :
        mDraft(draft), mModel(model), mData(data), mReferences(ReferencesOf(draft)) {
    mModel.materials.reserve(draft.mMaterials.size());
    mModel.images.reserve(mReferences.size());
    mModel.textures.reserve(mReferences.size());
    bool hasOtherTextures = false;
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        Add(*material, {});
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            hasOtherTextures = hasOtherTextures || mTextures.count(GetText(*material, key)) == 0;
        }
    }
    if (hasOtherTextures) {
        warnings.Add("the format has no place for textures other than diffuse, normal and emissive ones");
    }
}

int Materials::For(const aiMesh &mesh) {
    const tinygltf::Material &own = mModel.materials[mesh.mMaterialIndex];
    // In POD the material says whether to blend. Elsewhere a vertex's alpha does.
    const bool isPod = FindInteger(mDraft.mMetadata.get(), AI_METADATA_POD_FRAME_COUNT).has_value();
    const Needs needs{ !mesh.HasTextureCoords(0) && HasTextures(own),
        !isPod && own.alphaMode != "BLEND" && HasSeeThroughVertices(mesh) };
    if (!needs.mNoTextures && !needs.mBlending) {
        return static_cast<int>(mesh.mMaterialIndex);
    }
    const auto [variant, isNew] = mVariants.try_emplace({ mesh.mMaterialIndex, needs.mNoTextures, needs.mBlending });
    if (isNew) {
        variant->second = Add(*mDraft.mMaterials[mesh.mMaterialIndex], needs);
    }
    return variant->second;
}

int Materials::Add(const aiMaterial &source, Needs needs) {
    tinygltf::Material material;
    tinygltf::PbrMetallicRoughness &surface = material.pbrMetallicRoughness;
    material.name = ToUtf8(GetText(source, { AI_MATKEY_NAME }));
    if (!needs.mNoTextures) {
        AddTextures(source, material);
    }
    // In these formats a texture stands in for the colour, where glTF multiplies the two.
    const Color color = surface.baseColorTexture.index != kAbsent ? kWhite : DiffuseOf(source).value_or(kWhite);
    const Color glow = GetColor(source, { AI_MATKEY_COLOR_EMISSIVE }).value_or(Color());
    surface.baseColorFactor = { Factor(color[0]), Factor(color[1]), Factor(color[2]), Factor(OpacityOf(source)) };
    surface.metallicFactor = Factor(GetReal(source, { AI_MATKEY_METALLIC_FACTOR }).value_or(0));
    surface.roughnessFactor = RoughnessOf(source);
    material.emissiveFactor = { Factor(glow[0]), Factor(glow[1]), Factor(glow[2]) };
    material.alphaMode = needs.mBlending ? "BLEND" : AlphaModeOf(source);
    material.doubleSided = GetInteger(source, { AI_MATKEY_TWOSIDED }).value_or(0) != 0;
    if (GetInteger(source, { AI_MATKEY_SHADING_MODEL }) == aiShadingMode_NoShading) {
        material.extensions["KHR_materials_unlit"] = tinygltf::Value(tinygltf::Value::Object());
        mHasUnlit = true;
    }
    material.extras = ExtrasOf(source);
    return Append(mModel.materials, std::move(material));
}

void Materials::AddTextures(const aiMaterial &source, tinygltf::Material &material) {
    material.pbrMetallicRoughness.baseColorTexture.index = TextureFor(DiffuseTextureOf(source));
    material.normalTexture.index = TextureFor(GetText(source, { AI_MATKEY_TEXTURE_NORMALS(0) }));
    material.emissiveTexture.index = TextureFor(GetText(source, { AI_MATKEY_TEXTURE_EMISSIVE(0) }));
}

int Materials::TextureFor(const std::string &reference) {
    if (reference.empty()) {
        return kAbsent;
    }
    const auto [entry, isNew] = mTextures.try_emplace(reference);
    if (isNew) {
        const aiTexture *const embedded = mReferences.at(reference);
        tinygltf::Image image;
        image.name =
                ToUtf8(embedded != nullptr && StartsWith(reference, "*") ? ViewOf(embedded->mFilename) : reference);
        if (embedded != nullptr) {
            const Buffer file = TextureAsFile(*embedded);
            image.mimeType = ImageExtension(file) == "png" ? "image/png" : "image/jpeg";
            image.bufferView = mData.AddView(file);
        } else {
            image.uri = UriOf(reference);
        }
        tinygltf::Texture texture;
        texture.name = image.name;
        texture.source = Append(mModel.images, std::move(image));
        entry->second = Append(mModel.textures, std::move(texture));
    }
    return entry->second;
}

std::string UriOf(std::string_view path) {
    std::string uri;
    for (const char c : path) {
        const bool isPlain = IsDigit(c) || LowerCase(c) != UpperCase(c) ||
                             std::string_view("-._~/@").find(c) != std::string_view::npos;
        uri += isPlain ? std::string(1, c) : Concat('%', Hex(static_cast<unsigned char>(c), 2));
    }
    return uri;
}

} // namespace Assimp::Legacy::Output::Gltf
