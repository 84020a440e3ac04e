// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Materials.h"

#include "Legacy/Build/Names.h"

namespace Assimp::Legacy {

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

} // namespace Assimp::Legacy
