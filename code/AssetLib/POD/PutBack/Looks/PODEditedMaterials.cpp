// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Looks/PODEditedMaterials.h"

#include "AssetLib/POD/Export/Materials/PODExportMaterials.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"
#include "Legacy/Base/ColorSpace.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/Names.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

std::map<Tag, std::string> TexturesOf(const aiMaterial &material) {
    std::map<Tag, std::string> textures;
    for (const auto &[slot, type] : kTextureSlots) {
        const MaterialKey key{ AI_MATKEY_TEXTURE(static_cast<unsigned>(type), 0) };
        const std::string reference = slot == Tag::DiffuseTexture ? DiffuseTextureOf(material) : GetText(material, key);
        if (!reference.empty() && type != aiTextureType_SPECULAR) {
            textures[slot] = reference;
        }
    }
    return textures;
}

/// ExportMaterials() would write the textures under names of its own choosing, so it gets a copy without them.
std::optional<Material> ValuesOf(const aiMaterial &material, TextureWriter &writer) {
    aiScene scene;
    scene.mMaterials = new aiMaterial *[1] { new aiMaterial() };
    scene.mNumMaterials = 1;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (!StartsWith(ViewOf(property->mKey), "$tex.")) {
            scene.mMaterials[0]->AddBinaryProperty(property->mData, property->mDataLength, property->mKey.C_Str(),
                    property->mSemantic, property->mIndex, property->mType);
        }
    }
    Warnings none;
    std::vector<Material> values = ExportMaterials(scene, false, writer, none).mMaterials;
    if (values.empty()) {
        return std::nullopt;
    }
    values[0].mUserData = GetBytes(material, { AI_MATKEY_POD_USER_DATA });
    return std::move(values[0]);
}

} // namespace

std::vector<EditedMaterial> ReadEditedMaterials(const aiScene &scene, Job &job) {
    TextureWriter writer(scene, false, job);
    std::vector<EditedMaterial> materials;
    for (const aiMaterial *source : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        const std::optional<Material> values = ValuesOf(*source, writer);
        EditedMaterial &material =
                materials.emplace_back(EditedMaterial{ values.value_or(Material()), TexturesOf(*source) });
        const std::string_view name = WithoutNumber(material.mValues.mName);
        const Float3 &color = material.mValues.mDiffuse;
        const bool isOurs = name == AI_DEFAULT_MATERIAL_NAME && IsSameColor(color, { 0.6F, 0.6F, 0.6F });
        const bool isAssimps = (name.empty() || name == AI_DEFAULT_MATERIAL_NAME) && IsSameColor(color, { 1, 1, 1 });
        material.mIsDefault = material.mTextures.empty() && (!values || isOurs || isAssimps);
    }
    return materials;
}

bool IsSameShade(float a, float b) {
    constexpr double kRounding = 2e-3;
    return std::abs(UnitInterval(a) - UnitInterval(b)) <= kRounding;
}

bool IsSameColor(const Float3 &edited, const Float3 &old) {
    const auto wasTakenForLinear = [](float a, float b) { return IsSameShade(ToFloat(LinearFromSrgb(a)), b); };
    return std::equal(edited.begin(), edited.end(), old.begin(), IsSameShade) ||
           std::equal(edited.begin(), edited.end(), old.begin(), wasTakenForLinear);
}

} // namespace Assimp::Legacy::POD::PutBack
