// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfMaterials.h"

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "LegacyExtras/Normalize/GltfNotes.h"
#include "LegacyExtras/Normalize/Meshes.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::Output::Gltf {
namespace {

constexpr MaterialKey PictureKey(unsigned type, unsigned index = 0) {
    return { _AI_MATKEY_TEXTURE_BASE, type, index };
}

enum class Kind { Share, Amount, Color, Picture };

/// A member of one of glTF's extensions, and where Assimp keeps it.
struct Field {
    const char *mName;
    Kind mKind;
    MaterialKey mKey;
};

/// A material has the extension if it has the first field.
struct Extension {
    const char *mName;
    std::vector<Field> mFields;
};

/// Those that Assimp's importer reads. The pictures of anisotropy have a type from Assimp 6.0 on.
std::vector<Extension> MaterialExtensions() {
    constexpr unsigned kAnisotropyType = 26;
    return {
        { "KHR_materials_clearcoat",
                {
                        { "clearcoatFactor", Kind::Share, { AI_MATKEY_CLEARCOAT_FACTOR } },
                        { "clearcoatRoughnessFactor", Kind::Share, { AI_MATKEY_CLEARCOAT_ROUGHNESS_FACTOR } },
                        { "clearcoatTexture", Kind::Picture, PictureKey(AI_MATKEY_CLEARCOAT_TEXTURE) },
                        { "clearcoatRoughnessTexture", Kind::Picture,
                                PictureKey(AI_MATKEY_CLEARCOAT_ROUGHNESS_TEXTURE) },
                        { "clearcoatNormalTexture", Kind::Picture, PictureKey(AI_MATKEY_CLEARCOAT_NORMAL_TEXTURE) },
                } },
        { "KHR_materials_sheen",
                {
                        { "sheenColorFactor", Kind::Color, { AI_MATKEY_SHEEN_COLOR_FACTOR } },
                        { "sheenRoughnessFactor", Kind::Share, { AI_MATKEY_SHEEN_ROUGHNESS_FACTOR } },
                        { "sheenColorTexture", Kind::Picture, PictureKey(AI_MATKEY_SHEEN_COLOR_TEXTURE) },
                        { "sheenRoughnessTexture", Kind::Picture, PictureKey(AI_MATKEY_SHEEN_ROUGHNESS_TEXTURE) },
                } },
        { "KHR_materials_transmission",
                {
                        { "transmissionFactor", Kind::Share, { AI_MATKEY_TRANSMISSION_FACTOR } },
                        { "transmissionTexture", Kind::Picture, PictureKey(AI_MATKEY_TRANSMISSION_TEXTURE) },
                } },
        { "KHR_materials_volume",
                {
                        { "thicknessFactor", Kind::Amount, { AI_MATKEY_VOLUME_THICKNESS_FACTOR } },
                        { "thicknessTexture", Kind::Picture, PictureKey(AI_MATKEY_VOLUME_THICKNESS_TEXTURE) },
                        { "attenuationDistance", Kind::Amount, { AI_MATKEY_VOLUME_ATTENUATION_DISTANCE } },
                        { "attenuationColor", Kind::Color, { AI_MATKEY_VOLUME_ATTENUATION_COLOR } },
                } },
        { "KHR_materials_specular",
                {
                        { "specularFactor", Kind::Share, { AI_MATKEY_SPECULAR_FACTOR } },
                        { "specularColorFactor", Kind::Color, { AI_MATKEY_COLOR_SPECULAR } },
                        { "specularTexture", Kind::Picture, PictureKey(aiTextureType_SPECULAR) },
                        { "specularColorTexture", Kind::Picture, PictureKey(aiTextureType_SPECULAR, 1) },
                } },
        { "KHR_materials_pbrSpecularGlossiness",
                {
                        { "glossinessFactor", Kind::Share, { AI_MATKEY_GLOSSINESS_FACTOR } },
                        { "specularFactor", Kind::Color, { AI_MATKEY_COLOR_SPECULAR } },
                        { "specularGlossinessTexture", Kind::Picture, PictureKey(aiTextureType_SPECULAR) },
                        { "diffuseTexture", Kind::Picture, PictureKey(aiTextureType_DIFFUSE) },
                } },
        { "KHR_materials_anisotropy",
                {
                        { "anisotropyStrength", Kind::Share, { AI_MATKEY_ANISOTROPY_FACTOR } },
                        { "anisotropyRotation", Kind::Amount, { "$mat.anisotropyRotation", 0, 0 } },
                        { "anisotropyTexture", Kind::Picture, PictureKey(kAnisotropyType) },
                } },
        { "KHR_materials_emissive_strength", { { "emissiveStrength", Kind::Amount, kEmissiveStrengthKey } } },
        { "KHR_materials_ior", { { "ior", Kind::Amount, { AI_MATKEY_REFRACTI } } } },
    };
}

std::array<float, 3> LinearOf(const Color &color) {
    return { LinearChannel(color[0]), LinearChannel(color[1]), LinearChannel(color[2]) };
}

std::array<float, 4> ColorAndOpacityOf(const Look &look) {
    const std::array<float, 3> color = LinearOf(look.mColor);
    return { color[0], color[1], color[2], ToFloat(look.mOpacity) };
}

void WriteNumbers(const Field &field, const aiMaterial &material, Json &extension) {
    const std::optional<Color> color = GetColor(material, field.mKey);
    const std::optional<ai_real> number = GetReal(material, field.mKey);
    if (field.mKind == Kind::Color && color) {
        extension.Member(field.mName, LinearOf(*color));
    } else if (field.mKind == Kind::Share && number) {
        extension.Member(field.mName, ToFloat(UnitInterval(*number)));
    } else if (field.mKind == Kind::Amount && number > 0) {
        extension.Member(field.mName, ToFloat(*number));
    }
}

bool NeedsTangents(const aiMaterial &material) {
    return GetText(material, PictureKey(aiTextureType_NORMALS)).empty() &&
           !GetText(material, PictureKey(AI_MATKEY_CLEARCOAT_NORMAL_TEXTURE)).empty();
}

bool HasSeeThroughVertices(const aiMesh &mesh) {
    const Span<aiColor4D> colors = SpanOf(mesh.mColors[0], mesh.mNumVertices);
    return std::any_of(colors.begin(), colors.end(), [](const aiColor4D &color) { return color.a < 1; });
}

/// The members of a sampler, and what the picture has for each: 0 where it has glTF's default.
constexpr std::array kSamplerMembers{ "wrapS", "wrapT", "magFilter", "minFilter" };

std::array<int, 4> SamplerOf(const aiMaterial &material, const MaterialKey &picture) {
    constexpr int kClampToEdge = 33071;
    constexpr int kMirroredRepeat = 33648;
    const auto number = [&](const char *name) {
        return GetInteger(material, { name, picture.mType, picture.mIndex }).value_or(0);
    };
    const auto wrap = [&](const char *name) {
        const int mode = number(name);
        return mode == aiTextureMapMode_Wrap ? 0 : (mode == aiTextureMapMode_Mirror ? kMirroredRepeat : kClampToEdge);
    };
    return { wrap(_AI_MATKEY_MAPPINGMODE_U_BASE), wrap(_AI_MATKEY_MAPPINGMODE_V_BASE), number("$tex.mappingfiltermag"),
        number("$tex.mappingfiltermin") };
}

} // namespace

Materials::Materials(const Draft &draft, Asset &asset, Warnings &warnings) :
        mDraft(draft), mAsset(asset), mWarnings(warnings), mReferences(ReferencesOf(draft)),
        mVerticesBlend(asset.mIsOurs && !FindInteger(draft.mMetadata.get(), AI_METADATA_POD_FRAME_COUNT)) {
    bool hasOtherTextures = false;
    for (unsigned index = 0; index < draft.mMaterials.size(); ++index) {
        Add(index, std::nullopt);
        for (const MaterialKey &key : TextureKeysOf(*draft.mMaterials[index])) {
            hasOtherTextures = hasOtherTextures || mImages.count(GetText(*draft.mMaterials[index], key)) == 0;
        }
    }
    if (hasOtherTextures) {
        warnings.Add("the format has no place for textures other than diffuse, normal and emissive ones");
    }
}

int Materials::For(const aiMesh &mesh) {
    const aiMaterial &own = *mDraft.mMaterials[mesh.mMaterialIndex];
    const std::vector<MaterialKey> pictures = TextureKeysOf(own);
    const Needs needs{ mesh.GetNumUVChannels(),
        mVerticesBlend && HasSeeThroughVertices(mesh) && AlphaModeOf(own) != AlphaMode::Blend,
        !mesh.HasTangentsAndBitangents() && NeedsTangents(own) };
    const auto lacksUvs = [&](const MaterialKey &picture) {
        return UvSetOf(own, picture) >= needs.mUvSets && mImages.count(GetText(own, picture)) != 0;
    };
    if (!needs.mBlending && !needs.mLacksTangents && std::none_of(pictures.begin(), pictures.end(), lacksUvs)) {
        return static_cast<int>(mesh.mMaterialIndex);
    }
    const auto [variant, isNew] =
            mVariants.try_emplace({ mesh.mMaterialIndex, needs.mUvSets, needs.mBlending, needs.mLacksTangents });
    if (isNew) {
        variant->second = Add(mesh.mMaterialIndex, needs);
    }
    return variant->second;
}

int Materials::Add(unsigned index, const std::optional<Needs> &variant) {
    const aiMaterial &own = *mDraft.mMaterials[index];
    const Source source{ own, variant.value_or(Needs()) };
    const Look look = LookOf(own, mAsset.mIsOurs && source.mNeeds.mUvSets > 0);
    const AlphaMode alphaMode = source.mNeeds.mBlending ? AlphaMode::Blend : look.mAlphaMode;
    const bool hasDiffuse = !GetText(own, PictureKey(aiTextureType_DIFFUSE)).empty();
    Extras extras;
    for (const auto &[key, text] : mAsset.mIsOurs ? NotesOf(own) : std::map<std::string, std::string>()) {
        extras.Add(key, text);
    }
    if (variant && mAsset.mIsOurs) {
        extras.Add(kVariantOfKey, static_cast<int>(index));
    }
    return mAsset.mMaterials.Add([&](Json &material) {
        material.Member("name", MaterialNameOf(own));
        material.Member("pbrMetallicRoughness", [&](Json &surface) {
            surface.Member("baseColorFactor", ColorAndOpacityOf(look));
            WriteTexture("baseColorTexture", source,
                    PictureKey(hasDiffuse ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR), surface);
            surface.Member("metallicFactor", ToFloat(look.mMetallic));
            surface.Member("roughnessFactor", ToFloat(look.mRoughness));
            // glTF has these two in one picture.
            if (!mAsset.mIsOurs && GetText(own, PictureKey(aiTextureType_METALNESS)) ==
                                           GetText(own, PictureKey(aiTextureType_DIFFUSE_ROUGHNESS))) {
                WriteTexture("metallicRoughnessTexture", source, PictureKey(aiTextureType_METALNESS), surface);
            }
        });
        WriteTexture("normalTexture", source, PictureKey(aiTextureType_NORMALS), material);
        WriteTexture("occlusionTexture", source, PictureKey(aiTextureType_LIGHTMAP), material);
        WriteTexture("emissiveTexture", source, PictureKey(aiTextureType_EMISSIVE), material);
        material.MemberUnless("emissiveFactor", LinearOf(look.mGlow), {});
        if (alphaMode != AlphaMode::Opaque) {
            material.Member("alphaMode", alphaMode == AlphaMode::Blend ? "BLEND" : "MASK");
        }
        if (alphaMode == AlphaMode::Mask) {
            const ai_real cutoff = GetReal(own, kAlphaCutoffKey).value_or(0.5);
            material.MemberUnless("alphaCutoff", std::max(ToFloat(cutoff), 0.0F), 0.5F);
        }
        material.MemberUnless("doubleSided", look.mIsTwoSided, false);
        WriteExtensions(source, material);
        extras.WriteTo(material);
    });
}

void Materials::WriteExtensions(const Source &source, Json &material) {
    const aiMaterial &own = source.mMaterial;
    if (GetInteger(own, { AI_MATKEY_SHADING_MODEL }) == aiShadingMode_NoShading) {
        material.Member("extensions",
                [&](Json &extensions) { extensions.Member(mAsset.Uses("KHR_materials_unlit"), [](Json &) {}); });
        return;
    }
    // Other formats use some of the same keys for other things.
    std::vector<Extension> used = IsFromGltf(own) ? MaterialExtensions() : std::vector<Extension>();
    const auto isAbsent = [&](const Extension &extension) { return !GetReal(own, extension.mFields.front().mKey); };
    used.erase(std::remove_if(used.begin(), used.end(), isAbsent), used.end());
    const auto writeMembers = [&](const Extension &extension, Json &json) {
        for (const Field &field : extension.mFields) {
            field.mKind == Kind::Picture ? WriteTexture(field.mName, source, field.mKey, json) :
                                           WriteNumbers(field, own, json);
        }
        if (EndsWithAnyCase(extension.mName, "Glossiness")) {
            json.Member("diffuseFactor", ColorAndOpacityOf(LookOf(own, false)));
        }
    };
    if (!used.empty()) {
        material.Member("extensions", [&](Json &extensions) {
            for (const Extension &extension : used) {
                extensions.Member(mAsset.Uses(extension.mName), [&](Json &json) { writeMembers(extension, json); });
            }
        });
    }
}

void Materials::WriteTexture(const char *name, const Source &source, const MaterialKey &picture, Json &owner) {
    const aiMaterial &own = source.mMaterial;
    const unsigned set = UvSetOf(own, picture);
    if (GetText(own, picture).empty() || set >= source.mNeeds.mUvSets) {
        return;
    }
    if (source.mNeeds.mLacksTangents && std::string_view(name) == "clearcoatNormalTexture") {
        mWarnings.Add("the normal map of a clearcoat is left out, because its mesh has no tangents");
        return;
    }
    owner.Member(name, [&, index = TextureFor(own, picture)](Json &use) {
        use.Member("index", index);
        use.MemberUnless("texCoord", static_cast<int>(set), 0);
        for (const auto &[member, key] : { std::pair("scale", "$tex.scale"), std::pair("strength", "$tex.strength") }) {
            use.MemberUnless(member, ToFloat(GetReal(own, { key, picture.mType, picture.mIndex }).value_or(1)), 1.0F);
        }
    });
}

int Materials::TextureFor(const aiMaterial &material, const MaterialKey &picture) {
    const std::string reference = GetText(material, picture);
    if (mImages.count(reference) == 0) {
        mImages.emplace(reference, AddImage(reference));
    }
    const int image = mImages.at(reference);
    std::optional<int> sampler;
    const std::array<int, 4> numbers = SamplerOf(material, picture);
    if (std::any_of(numbers.begin(), numbers.end(), [](int number) { return number != 0; })) {
        const auto [entry, isNew] = mSamplers.try_emplace(numbers);
        if (isNew) {
            entry->second = mAsset.mSamplers.Add([&](Json &json) {
                for (std::size_t i = 0; i < numbers.size(); ++i) {
                    json.MemberUnless(kSamplerMembers[i], numbers[i], 0);
                }
            });
        }
        sampler = entry->second;
    }
    const auto [entry, isNew] = mTextures.try_emplace({ image, sampler });
    if (isNew) {
        entry->second = mAsset.mTextures.Add([&](Json &texture) {
            texture.Member("name", NameOf(reference));
            texture.Member("source", image);
            texture.Member("sampler", sampler);
        });
    }
    return entry->second;
}

int Materials::AddImage(const std::string &reference) {
    return mAsset.mImages.Add([&](Json &json) {
        json.Member("name", NameOf(reference));
        if (const aiTexture *const embedded = mReferences.at(reference)) {
            const Buffer file = TextureAsFile(*embedded);
            json.Member("mimeType", ImageExtension(file) == "png" ? "image/png" : "image/jpeg");
            json.Member("bufferView", mAsset.AddView(file));
        } else {
            json.Member("uri", UriOf(reference));
        }
    });
}

std::string_view Materials::NameOf(const std::string &reference) const {
    const aiTexture *const embedded = mReferences.at(reference);
    return embedded != nullptr && StartsWith(reference, "*") ? ViewOf(embedded->mFilename) : reference;
}

} // namespace Assimp::Legacy::Output::Gltf
