// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Materials.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy {
namespace {

constexpr MaterialKey kStandInKey{ "$legacy.default", 0, 0 };
constexpr unsigned kMostNumbers = 16;

/// Assimp 6.0's own search takes any key that starts with the name, such as "$pod.emission.luminance" for
/// "$pod.emission".
const aiMaterialProperty *FindProperty(const aiMaterial &material, const MaterialKey &key) {
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (property != nullptr && property->mSemantic == key.mType && property->mIndex == key.mIndex &&
                ViewOf(property->mKey) == key.mName) {
            return property;
        }
    }
    return nullptr;
}

/// A material for Assimp's getters, with the one property that `key` names, so that they can find no other.
class OneProperty {
public:
    OneProperty(const aiMaterial &material, const MaterialKey &key) {
        mView.mProperties[0] = const_cast<aiMaterialProperty *>(FindProperty(material, key));
        mView.mNumProperties = mView.mProperties[0] != nullptr ? 1 : 0;
    }
    OneProperty(const OneProperty &) = delete;
    OneProperty &operator=(const OneProperty &) = delete;
    ~OneProperty() { mView.mNumProperties = 0; }

    bool IsText() const { return mView.mNumProperties > 0 && mView.mProperties[0]->mType == aiPTI_String; }
    bool HoldsNumbers() const { return mView.mNumProperties > 0 && !IsText(); }
    const aiMaterial *View() const { return &mView; }

private:
    aiMaterial mView; ///< It has room for a few properties from the start.
};

} // namespace

void SetInteger(aiMaterial &material, const MaterialKey &key, int value) {
    SetIntegers(material, key, { &value, 1 });
}

void SetIntegers(aiMaterial &material, const MaterialKey &key, Span<const int> values) {
    material.AddProperty(values.data(), static_cast<unsigned>(values.size()), key.mName, key.mType, key.mIndex);
}

void SetReal(aiMaterial &material, const MaterialKey &key, ai_real value) {
    SetReals(material, key, { &value, 1 });
}

void SetReals(aiMaterial &material, const MaterialKey &key, Span<const ai_real> values) {
    material.AddProperty(values.data(), static_cast<unsigned>(values.size()), key.mName, key.mType, key.mIndex);
}

void SetText(aiMaterial &material, const MaterialKey &key, std::string_view text) {
    const aiString string = ToAiString(text);
    material.AddProperty(&string, key.mName, key.mType, key.mIndex);
}

void SetBytes(aiMaterial &material, const MaterialKey &key, Bytes bytes) {
    if (!bytes.empty()) {
        material.AddBinaryProperty(
                bytes.data(), static_cast<unsigned>(bytes.size()), key.mName, key.mType, key.mIndex, aiPTI_Buffer);
    }
}

std::optional<int> GetInteger(const aiMaterial &material, const MaterialKey &key) {
    const std::vector<int> values = GetIntegers(material, key);
    return values.empty() ? std::nullopt : std::optional(values[0]);
}

std::vector<int> GetIntegers(const aiMaterial &material, const MaterialKey &key) {
    const OneProperty property(material, key);
    unsigned count = property.HoldsNumbers() ? kMostNumbers : 0;
    std::vector<int> values(count);
    const bool found = count > 0 && aiGetMaterialIntegerArray(property.View(), key.mName, key.mType, key.mIndex,
                                            values.data(), &count) == aiReturn_SUCCESS;
    values.resize(found ? count : 0);
    return values;
}

std::optional<ai_real> GetReal(const aiMaterial &material, const MaterialKey &key) {
    const std::vector<ai_real> values = GetReals(material, key);
    return values.empty() ? std::nullopt : std::optional(values[0]);
}

std::vector<ai_real> GetReals(const aiMaterial &material, const MaterialKey &key) {
    std::array<ai_real, kMostNumbers> values{};
    unsigned count = kMostNumbers;
    const OneProperty property(material, key);
    if (!property.HoldsNumbers() ||
            aiGetMaterialFloatArray(property.View(), key.mName, key.mType, key.mIndex, values.data(), &count) !=
                    aiReturn_SUCCESS ||
            !std::all_of(values.begin(), values.end(), [](ai_real value) { return std::isfinite(value); })) {
        return {};
    }
    return { values.begin(), values.begin() + count };
}

std::optional<Color> GetColor(const aiMaterial &material, const MaterialKey &key) {
    const std::vector<ai_real> values = GetReals(material, key);
    return values.size() < 3 ? std::nullopt : std::optional(Color{ values[0], values[1], values[2] });
}

std::string GetText(const aiMaterial &material, const MaterialKey &key) {
    const OneProperty property(material, key);
    aiString text;
    if (property.IsText()) {
        property.View()->Get(key.mName, key.mType, key.mIndex, text);
    }
    return text.C_Str();
}

Bytes GetBytes(const aiMaterial &material, const MaterialKey &key) {
    const aiMaterialProperty *const property = FindProperty(material, key);
    return property != nullptr ? AsBytes({ property->mData, property->mDataLength }) : Bytes();
}

std::unique_ptr<aiMaterial> MakeMaterial(std::string_view name) {
    auto material = std::make_unique<aiMaterial>();
    SetText(*material, { AI_MATKEY_NAME }, name);
    return material;
}

std::unique_ptr<aiMaterial> MakeDefaultMaterial() {
    std::unique_ptr<aiMaterial> material = MakeMaterial(AI_DEFAULT_MATERIAL_NAME);
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, kDefaultDiffuse);
    SetInteger(*material, kStandInKey, 1);
    return material;
}

bool IsDefaultMaterial(const aiMaterial &material) {
    const Span<aiMaterialProperty *> properties = SpanOf(material.mProperties, material.mNumProperties);
    const auto isAssimps = [](const aiMaterialProperty *property) {
        const std::string_view key = ViewOf(property->mKey);
        return StartsWith(key, "$clr.") || StartsWith(key, "$mat.") || StartsWith(key, "$tex.");
    };
    return GetInteger(material, kStandInKey) && DiffuseOf(material) == kDefaultDiffuse &&
           std::count_if(properties.begin(), properties.end(), isAssimps) == 1;
}

std::optional<Color> DiffuseOf(const aiMaterial &material) {
    const std::optional<Color> diffuse = GetColor(material, { AI_MATKEY_COLOR_DIFFUSE });
    return diffuse ? diffuse : GetColor(material, { AI_MATKEY_BASE_COLOR });
}

std::string DiffuseTextureOf(const aiMaterial &material) {
    const std::string diffuse = GetText(material, { AI_MATKEY_TEXTURE_DIFFUSE(0) });
    return !diffuse.empty() ? diffuse : GetText(material, { AI_MATKEY_TEXTURE(aiTextureType_BASE_COLOR, 0) });
}

ai_real OpacityOf(const aiMaterial &material) {
    const std::vector<ai_real> diffuse = GetReals(material, { AI_MATKEY_COLOR_DIFFUSE });
    return GetReal(material, { AI_MATKEY_OPACITY }).value_or(diffuse.size() == 4 ? diffuse[3] : 1);
}

ai_real HighlightOf(const aiMaterial &material) {
    const std::optional<Color> specular = GetColor(material, { AI_MATKEY_COLOR_SPECULAR });
    const std::optional<ai_real> strength = GetReal(material, { AI_MATKEY_SHININESS_STRENGTH });
    return specular ? *std::max_element(specular->begin(), specular->end()) * strength.value_or(1) :
                      strength.value_or(0);
}

} // namespace Assimp::Legacy
