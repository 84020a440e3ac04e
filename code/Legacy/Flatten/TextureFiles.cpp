// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/TextureFiles.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy {
namespace {

std::string SafeStem(std::string_view name) {
    return SafeFileName(WithoutExtension(FileNameOf(name)));
}

std::string ExtensionFor(const aiTexture &texture, Bytes file) {
    std::string extension(ImageExtension(file));
    if (extension == "jpg" && EndsWithAnyCase(ViewOf(texture.mFilename), ".jpeg")) {
        return "jpeg";
    }
    // The hint comes from the model, so only the names of image formats are taken from it.
    const std::string hint = LowerCase(TextInField(AsBytes({ texture.achFormatHint, sizeof texture.achFormatHint })));
    for (const std::string_view known : Split("png jpg jpeg bmp tga tif tiff dds ktx ktx2 webp hdr exr psd pcx pvr")) {
        extension = extension.empty() && hint == known ? hint : extension;
    }
    return extension.empty() ? "bin" : extension;
}

} // namespace

EmbeddedTextures::EmbeddedTextures(Span<const aiTexture *const> textures) :
        mTextures(textures.begin(), textures.end()) {
    for (const aiTexture *texture : textures) {
        mByName.emplace(ViewOf(texture->mFilename), texture);
    }
    for (const aiTexture *texture : textures) {
        mByName.emplace(FileNameOf(ViewOf(texture->mFilename)), texture);
    }
}

const aiTexture *EmbeddedTextures::Find(std::string_view reference) const {
    if (StartsWith(reference, "*")) {
        const std::optional<unsigned> index = ParseNumber<unsigned>(reference.substr(1));
        return index && *index < mTextures.size() ? mTextures[*index] : nullptr;
    }
    auto found = mByName.find(reference);
    found = found != mByName.end() ? found : mByName.find(FileNameOf(reference));
    return found != mByName.end() && !found->first.empty() ? found->second : nullptr;
}

TextureFiles::TextureFiles(const aiScene &scene, OutputFiles &files) :
        mEmbedded({ scene.mTextures, scene.mTextures != nullptr ? scene.mNumTextures : 0 }), mFiles(files) {}

std::string TextureFiles::NameFor(const std::string &reference) {
    const aiTexture *const texture = Find(reference);
    return texture != nullptr ? NameFor(*texture) : reference;
}

std::string TextureFiles::NameFor(const aiTexture &texture) {
    std::string &name = mWritten[&texture];
    return name.empty() ? name = Write(texture) : name;
}

std::string TextureFiles::StemFor(const aiTexture &texture) const {
    std::string stem = StartsWith(ViewOf(texture.mFilename), "*") ? "" : SafeStem(ViewOf(texture.mFilename));
    if (stem.empty()) {
        stem = mFiles.IsForBlob() ? "texture" : SafeStem(mFiles.Path()) + "_texture";
    }
    return stem;
}

std::string TextureFiles::Write(const aiTexture &texture) {
    const Buffer file = TextureAsFile(texture);
    const std::string extension = ExtensionFor(texture, file);
    // A file that is there already is used if it is the same, and never replaced.
    std::string name;
    mCounter.FirstFree(StemFor(texture), "_", [&](const std::string &stem) {
        name = Concat(stem, '.', extension);
        if (EndsWithAnyCase(ViewOf(texture.mFilename), name) && stem == StemFor(texture)) {
            name = ViewOf(texture.mFilename).substr(texture.mFilename.length - name.size());
        }
        return mFiles.AddIfFree(name, file, nullptr);
    });
    return name;
}

} // namespace Assimp::Legacy
