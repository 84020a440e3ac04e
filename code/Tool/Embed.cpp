// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Embed.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Tool {
namespace {

class Embedder {
public:
    Embedder(const aiScene &scene, const std::string &modelPath) : mScene(scene), mFolder(mIO, modelPath) {}

    /// The reference to the new copy of a texture. Throws Error if there can be none.
    std::string Embed(const std::string &reference) {
        const aiTexture *const embedded = mScene.GetEmbeddedTexture(reference.c_str());
        const std::optional<std::string> path = embedded != nullptr ? std::nullopt : mFolder.Find(reference);
        if (embedded == nullptr && !path) {
            Fail("it is not in the model's folder");
        }
        std::string &copy = mCopies[{ embedded, path }];
        if (copy.empty()) {
            const Buffer file = embedded != nullptr ? TextureAsFile(*embedded) : ReadWholeFile(mIO, *path);
            if (ImageExtension(file) != "png" && ImageExtension(file) != "jpg") {
                Fail("it is neither PNG nor JPEG");
            }
            copy = Concat('*', mTextures.size());
            mTextures.push_back(MakeTexture(embedded != nullptr ? ViewOf(embedded->mFilename) : reference, file));
        }
        return copy;
    }

    void ReplaceTextures(aiScene &scene) {
        for (const aiTexture *old : SpanOf(scene.mTextures, std::exchange(scene.mNumTextures, 0))) {
            delete old;
        }
        delete[] std::exchange(scene.mTextures, nullptr);
        MoveAll(mTextures, scene.mTextures, scene.mNumTextures);
    }

private:
    const aiScene &mScene;
    DefaultIOSystem mIO;
    ModelFolder mFolder;
    std::map<std::pair<const aiTexture *, std::optional<std::string>>, std::string> mCopies;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
};

std::vector<MaterialKey> TextureKeysOf(const aiMaterial &material) {
    std::vector<MaterialKey> keys;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (ViewOf(property->mKey) == _AI_MATKEY_TEXTURE_BASE) {
            keys.push_back({ _AI_MATKEY_TEXTURE_BASE, property->mSemantic, property->mIndex });
        }
    }
    return keys;
}

} // namespace

void EmbedTextures(aiScene &scene, const std::string &modelPath, const std::function<void(const std::string &)> &warn) {
    Embedder embedder(scene, modelPath);
    std::map<std::string, std::string> replacements;
    for (aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const auto [entry, isNew] = replacements.try_emplace(GetText(*material, key));
            try {
                entry->second = isNew ? embedder.Embed(entry->first) : entry->second;
            } catch (const Error &error) {
                warn(Concat("texture ", Quote(entry->first), " is left out of the GLB: ", error.what()));
            }
            if (!entry->second.empty()) {
                SetText(*material, key, entry->second);
                continue;
            }
            material->RemoveProperty(key.mName, key.mType, key.mIndex);
            if (key.mType == aiTextureType_DIFFUSE && GetColor(*material, { AI_MATKEY_COLOR_DIFFUSE })) {
                material->RemoveProperty(AI_MATKEY_BASE_COLOR); // It may have been white for the texture's sake.
            }
        }
    }
    embedder.ReplaceTextures(scene);
}

} // namespace Assimp::Legacy::Tool
