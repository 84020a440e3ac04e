// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"

#include "Legacy/Build/Names.h"

#include <algorithm>
#include <cmath>

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy {
namespace {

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

std::vector<MaterialKey> TextureKeysOf(const aiMaterial &material) {
    std::vector<MaterialKey> keys;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (ViewOf(property->mKey) == _AI_MATKEY_TEXTURE_BASE) {
            keys.push_back({ _AI_MATKEY_TEXTURE_BASE, property->mSemantic, property->mIndex });
        }
    }
    return keys;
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

std::optional<std::int32_t> FindInteger(const aiMetadata *metadata, const char *key) {
    if (const std::optional<std::int32_t> plain = FindValue<std::int32_t>(metadata, key)) {
        return plain;
    }
    const std::optional<std::uint64_t> wide = FindValue<std::uint64_t>(metadata, key);
    return wide && *wide <= INT32_MAX ? std::optional(static_cast<std::int32_t>(*wide)) : std::nullopt;
}

std::optional<float> FindFloat(const aiMetadata *metadata, const char *key) {
    if (const std::optional<float> plain = FindValue<float>(metadata, key)) {
        return plain;
    }
    if (const std::optional<std::int32_t> whole = FindInteger(metadata, key)) {
        return static_cast<float>(*whole);
    }
    const std::optional<double> wide = FindValue<double>(metadata, key);
    return wide && std::abs(*wide) <= std::numeric_limits<float>::max() ? std::optional(static_cast<float>(*wide)) :
                                                                          std::nullopt;
}

std::optional<aiVector3D> FindVector(const aiMetadata *metadata, const char *key) {
    const std::vector<ai_real> v = ParseNumbers<ai_real>(FindText(metadata, key).value_or(""));
    return v.size() == 3 ? aiVector3D(v[0], v[1], v[2]) : FindValue<aiVector3D>(metadata, key);
}

std::optional<std::string> FindText(const aiMetadata *metadata, const char *key) {
    std::string text;
    std::size_t pieces = 0;
    std::string wanted = key;
    // The pieces are in order unless they have been through JSON, so each search starts where the last one ended.
    const unsigned count = metadata != nullptr ? metadata->mNumProperties : 0;
    for (unsigned i = 0, misses = 0; misses < count; i = i + 1 < count ? i + 1 : 0) {
        ++misses;
        if (metadata->mValues[i].mType == AI_AISTRING && ViewOf(metadata->mKeys[i]) == wanted) {
            text += ViewOf(*static_cast<const aiString *>(metadata->mValues[i].mData));
            wanted = KeyOfPiece(key, ++pieces);
            misses = 0;
        }
    }
    return pieces > 0 ? std::optional(std::move(text)) : std::nullopt;
}

bool CameFrom(const aiScene &scene, const FormatNames &format) {
    return FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT) == format.mDescription;
}

bool CameFromGltf(const aiScene &scene) {
    const std::optional<std::string> importer = FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT);
    return importer == kGltf1ImporterName || importer == kGltf2ImporterName;
}

} // namespace Assimp::Legacy
