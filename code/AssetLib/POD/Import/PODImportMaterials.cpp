// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportMaterials.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::POD {
namespace {

void SetFloats(aiMaterial &material, const MaterialKey &key, Span<const float> values) {
    SetReals(material, key, std::vector<ai_real>(values.begin(), values.end()));
}

void SetEffectText(aiMaterial &material, const MaterialKey &key, const MaterialKey &bytesKey, const std::string &text) {
    if (!text.empty()) {
        SetText(material, key, text);
    }
    if (GetText(material, key) != text) {
        SetBytes(material, bytesKey, AsBytes(text));
    }
}

void ImportTextureSlots(const Material &source, const Document &document, aiMaterial &material) {
    for (const auto &[tag, type] : kTextureSlots) {
        const auto slot = source.mTextures.find(tag);
        if (slot == source.mTextures.end() || document.mTextures[slot->second].empty()) {
            continue;
        }
        const unsigned index = material.GetTextureCount(type);
        SetText(material, { AI_MATKEY_TEXTURE(static_cast<unsigned>(type), index) }, document.mTextures[slot->second]);
        // In POD a texture stands in for its colour. glTF multiplies the two, so there the colour is white.
        if (tag == Tag::DiffuseTexture) {
            SetFloats(material, { AI_MATKEY_BASE_COLOR }, Float4{ 1, 1, 1, 1 });
        } else if (tag == Tag::EmissiveTexture) {
            SetReals(material, { AI_MATKEY_COLOR_EMISSIVE }, kWhite);
        } else if (tag == Tag::SpecularLevelTexture) {
            SetInteger(material, { AI_MATKEY_POD_SPECULAR_LEVEL_TEXTURE }, static_cast<int>(index));
        }
    }
}

void ImportBlending(const Material &source, aiMaterial &material) {
    SetInteger(material, { AI_MATKEY_POD_FLAGS }, BitCast<int>(source.mFlags));
    SetIntegers(material, { AI_MATKEY_POD_BLEND_MODES }, source.mBlendModes);
    SetFloats(material, { AI_MATKEY_POD_BLEND_COLOR }, source.mBlendColor);
    SetFloats(material, { AI_MATKEY_POD_BLEND_FACTOR }, source.mBlendFactor);
    const int destination = source.mBlendModes[2];
    if ((source.mFlags & kBlendingFlag) != 0 && (destination == kGlOne || destination == kGlOneMinusSourceAlpha)) {
        const aiBlendMode mode = destination == kGlOne ? aiBlendMode_Additive : aiBlendMode_Default;
        SetInteger(material, { AI_MATKEY_BLEND_FUNC }, mode);
        SetText(material, kAlphaModeKey, "BLEND");
    }
}

std::unique_ptr<aiMaterial> ImportMaterial(const Material &source, const Document &document) {
    std::unique_ptr<aiMaterial> material = MakeMaterial(source.mName);
    SetFloats(*material, { AI_MATKEY_COLOR_AMBIENT }, source.mAmbient);
    SetFloats(*material, { AI_MATKEY_COLOR_DIFFUSE }, source.mDiffuse);
    SetFloats(*material, { AI_MATKEY_COLOR_SPECULAR }, source.mSpecular);
    SetReal(*material, { AI_MATKEY_OPACITY }, source.mOpacity);
    SetReal(*material, { AI_MATKEY_SHININESS }, Narrow(double{ source.mShininess } * kShininessScale));
    const bool isPbr = source.mPbr.count(Tag::Metallicity) != 0 || source.mPbr.count(Tag::Roughness) != 0;
    const aiShadingMode classic = source.mShininess > 0 ? aiShadingMode_Phong : aiShadingMode_Gouraud;
    SetInteger(*material, { AI_MATKEY_SHADING_MODEL }, isPbr ? aiShadingMode_PBR_BRDF : classic);
    ImportTextureSlots(source, document, *material);
    ImportBlending(source, *material);
    SetEffectText(*material, { AI_MATKEY_POD_EFFECT_FILE }, kEffectFileBytesKey, source.mEffectFile);
    SetEffectText(*material, { AI_MATKEY_POD_EFFECT_NAME }, kEffectNameBytesKey, source.mEffectName);
    SetBytes(*material, { AI_MATKEY_POD_USER_DATA }, source.mUserData);
    for (const auto &[tag, key] : kPbrKeys) {
        if (const auto values = source.mPbr.find(tag); values != source.mPbr.end()) {
            SetFloats(*material, key, values->second);
        }
    }
    return material;
}

bool NeedsUvs(Tag slot) {
    return slot != Tag::ReflectionTexture && slot != Tag::RefractionTexture;
}

} // namespace

unsigned ImportedMaterials::For(std::int32_t index, const aiMesh &mesh) {
    if (index == kNone) {
        return mScene.DefaultMaterial();
    }
    const Material &source = mDocument.mMaterials[index];
    const auto needsUvs = [](const auto &slot) { return NeedsUvs(slot.first); };
    if (mesh.HasTextureCoords(0) || std::none_of(source.mTextures.begin(), source.mTextures.end(), needsUvs)) {
        return static_cast<unsigned>(index);
    }
    const auto [copy, isNew] = mUntextured.try_emplace(index);
    if (isNew) {
        Material untextured = source;
        untextured.mTextures.clear();
        std::remove_copy_if(source.mTextures.begin(), source.mTextures.end(),
                std::inserter(untextured.mTextures, untextured.mTextures.end()), needsUvs);
        std::unique_ptr<aiMaterial> material = ImportMaterial(untextured, mDocument);
        SetInteger(*material, kUntexturedCopyKey, index);
        copy->second = mScene.AddMaterial(std::move(material));
    }
    return copy->second;
}

ImportedMaterials::ImportedMaterials(const Document &document, SceneBuilder &scene) :
        mDocument(document), mScene(scene) {
    for (const Material &material : document.mMaterials) {
        scene.AddMaterial(ImportMaterial(material, document));
    }
}

} // namespace Assimp::Legacy::POD
