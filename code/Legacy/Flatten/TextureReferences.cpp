// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/TextureReferences.h"

#include "Legacy/Flatten/EmbeddedTextures.h"

namespace Assimp::Legacy {
namespace {

void RemoveReference(aiMaterial &material, const MaterialKey &key) {
    material.RemoveProperty(key.mName, key.mType, key.mIndex);
    // These colours were white for the texture's sake.
    if (key.mType == aiTextureType_DIFFUSE && GetColor(material, { AI_MATKEY_COLOR_DIFFUSE })) {
        material.RemoveProperty(AI_MATKEY_BASE_COLOR);
    } else if (key.mType == aiTextureType_EMISSIVE && GetColor(material, { AI_MATKEY_COLOR_EMISSIVE }) == kWhite) {
        material.RemoveProperty(AI_MATKEY_COLOR_EMISSIVE);
    }
}

} // namespace

std::vector<MaterialKey> TextureKeysOf(const aiMaterial &material) {
    std::vector<MaterialKey> keys;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (ViewOf(property->mKey) == _AI_MATKEY_TEXTURE_BASE) {
            keys.push_back({ _AI_MATKEY_TEXTURE_BASE, property->mSemantic, property->mIndex });
        }
    }
    return keys;
}

TextureReferences ReferencesOf(const Draft &draft) {
    std::vector<const aiTexture *> textures;
    for (const Shared<aiTexture> &texture : draft.mTextures) {
        textures.push_back(texture.get());
    }
    const EmbeddedTextures embedded(textures);
    TextureReferences references;
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const std::string reference = GetText(*material, key);
            references.emplace(reference, embedded.Find(reference));
        }
    }
    return references;
}

void ChangeReferences(Draft &draft, const std::function<std::string(const std::string &)> &change) {
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        std::shared_ptr<aiMaterial> changed;
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const std::string old = GetText(*material, key);
            const std::string reference = change(old);
            if (reference == old && !old.empty()) {
                continue;
            }
            changed = changed ? changed : CopyOf(*material);
            if (reference.empty()) {
                RemoveReference(*changed, key);
            } else {
                SetText(*changed, key, reference);
            }
        }
        material = changed ? changed : material;
    }
}

} // namespace Assimp::Legacy
