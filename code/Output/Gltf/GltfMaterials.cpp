// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfMaterials.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Textures.h"
#include "Output/Draft/Looks.h"
#include "Output/Gltf/GltfExtras.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::Output::Gltf {
namespace {

float Factor(ai_real value) {
    return ToFloat(UnitInterval(value));
}

/// The reverse of what Assimp's glTF importer does, so that the shininess comes back.
float RoughnessOf(const aiMaterial &material) {
    constexpr double kMirrorShininess = 1000;
    const ai_real shininess = std::max<ai_real>(GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), 0);
    const ai_real fromShininess = Narrow(1 - std::sqrt(shininess / kMirrorShininess));
    return Factor(GetReal(material, { AI_MATKEY_ROUGHNESS_FACTOR }).value_or(fromShininess));
}

bool HasSeeThroughVertices(const aiMesh &mesh) {
    const Span<aiColor4D> colors = SpanOf(mesh.mColors[0], mesh.mNumVertices);
    return std::any_of(colors.begin(), colors.end(), [](const aiColor4D &color) { return color.a < 1; });
}

/// The references that glTF has a place for. One that a material lacks is empty.
struct Slots {
    Slots() = default;
    explicit Slots(const aiMaterial &material) :
            mColor(DiffuseTextureOf(material)), mNormals(GetText(material, { AI_MATKEY_TEXTURE_NORMALS(0) })),
            mGlow(GetText(material, { AI_MATKEY_TEXTURE_EMISSIVE(0) })) {}

    bool AreEmpty() const { return mColor.empty() && mNormals.empty() && mGlow.empty(); }

    std::string mColor;
    std::string mNormals;
    std::string mGlow;
};

} // namespace

Materials::Materials(const Draft &draft, Asset &asset, Warnings &warnings) :
        mDraft(draft), mAsset(asset), mReferences(ReferencesOf(draft)),
        mVerticesBlend(!FindInteger(draft.mMetadata.get(), AI_METADATA_POD_FRAME_COUNT)) {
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
    const aiMaterial &own = *mDraft.mMaterials[mesh.mMaterialIndex];
    const Needs needs{ !mesh.HasTextureCoords(0) && !Slots(own).AreEmpty(),
        mVerticesBlend && HasSeeThroughVertices(mesh) && AlphaModeOf(own) != AlphaMode::Blend };
    if (!needs.mNoTextures && !needs.mBlending) {
        return static_cast<int>(mesh.mMaterialIndex);
    }
    const auto [variant, isNew] = mVariants.try_emplace({ mesh.mMaterialIndex, needs.mNoTextures, needs.mBlending });
    if (isNew) {
        variant->second = Add(own, needs);
    }
    return variant->second;
}

int Materials::Add(const aiMaterial &source, Needs needs) {
    const Slots slots = needs.mNoTextures ? Slots() : Slots(source);
    const Color glow = GetColor(source, { AI_MATKEY_COLOR_EMISSIVE }).value_or(Color());
    const AlphaMode alphaMode = needs.mBlending ? AlphaMode::Blend : AlphaModeOf(source);
    Extras extras;
    extras.Add(source);
    return mAsset.mMaterials.Add([&](Json &material) {
        material.Member("name", GetText(source, { AI_MATKEY_NAME }));
        material.Member("pbrMetallicRoughness", [&](Json &surface) { WriteSurface(source, slots.mColor, surface); });
        WriteTexture("normalTexture", slots.mNormals, material);
        WriteTexture("emissiveTexture", slots.mGlow, material);
        material.MemberUnless("emissiveFactor",
                std::array{ LinearChannel(glow[0]), LinearChannel(glow[1]), LinearChannel(glow[2]) }, {});
        if (alphaMode != AlphaMode::Opaque) {
            material.Member("alphaMode", alphaMode == AlphaMode::Blend ? "BLEND" : "MASK");
        }
        material.MemberUnless("doubleSided", GetInteger(source, { AI_MATKEY_TWOSIDED }).value_or(0) != 0, false);
        if (GetInteger(source, { AI_MATKEY_SHADING_MODEL }) == aiShadingMode_NoShading) {
            material.Member("extensions",
                    [&](Json &extensions) { extensions.Member(mAsset.Uses("KHR_materials_unlit"), [](Json &) {}); });
        }
        extras.WriteTo(material);
    });
}

void Materials::WriteSurface(const aiMaterial &source, const std::string &picture, Json &surface) {
    // In these formats a texture stands in for the colour, where glTF multiplies the two.
    const Color color = picture.empty() ? DiffuseOf(source).value_or(kWhite) : kWhite;
    surface.Member("baseColorFactor", std::array{ LinearChannel(color[0]), LinearChannel(color[1]),
                                              LinearChannel(color[2]), Factor(OpacityOf(source)) });
    WriteTexture("baseColorTexture", picture, surface);
    surface.Member("metallicFactor", Factor(GetReal(source, { AI_MATKEY_METALLIC_FACTOR }).value_or(0)));
    surface.Member("roughnessFactor", RoughnessOf(source));
}

void Materials::WriteTexture(const char *key, const std::string &reference, Json &owner) {
    if (reference.empty()) {
        return;
    }
    const auto [entry, isNew] = mTextures.try_emplace(reference);
    if (isNew) {
        entry->second = AddTexture(reference);
    }
    owner.Member(key, [index = entry->second](Json &use) { use.Member("index", index); });
}

int Materials::AddTexture(const std::string &reference) {
    const aiTexture *const embedded = mReferences.at(reference);
    const std::string_view name =
            embedded != nullptr && StartsWith(reference, "*") ? ViewOf(embedded->mFilename) : reference;
    const int image = mAsset.mImages.Add([&](Json &json) {
        json.Member("name", name);
        if (embedded != nullptr) {
            const Buffer file = TextureAsFile(*embedded);
            json.Member("mimeType", ImageExtension(file) == "png" ? "image/png" : "image/jpeg");
            json.Member("bufferView", mAsset.AddView(file));
        } else {
            json.Member("uri", UriOf(reference));
        }
    });
    return mAsset.mTextures.Add([&](Json &texture) {
        texture.Member("name", name);
        texture.Member("source", image);
    });
}

} // namespace Assimp::Legacy::Output::Gltf
