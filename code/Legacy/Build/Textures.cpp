// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/CommonImages.h"

namespace Assimp::Legacy {
namespace {

Bytes FileIn(const aiTexture &texture) {
    return { reinterpret_cast<const std::uint8_t *>(texture.pcData), texture.mWidth };
}

/// One that is damaged stays as it is, like any other picture.
Buffer WithoutIosChanges(Bytes file) {
    try {
        return IsIosPng(file) ? EncodePng(DecodeCommonImage(file)) : Buffer(file);
    } catch (const Error &) {
        return Buffer(file);
    }
}

} // namespace

std::string_view ImageExtension(Bytes file) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kSignatures{ { { "\x89PNG", "png" },
            { "\xFF\xD8\xFF", "jpg" }, { "GIF8", "gif" }, { "DDS ", "dds" }, { "PVR\3", "pvr" }, { "BM", "bmp" } } };
    for (const auto &[signature, extension] : kSignatures) {
        if (StartsWith(AsText(file), signature)) {
            return extension;
        }
    }
    return IsTga(file) ? "tga" : "";
}

bool IsPngOrJpeg(const aiTexture &texture) {
    const Bytes file = texture.mHeight == 0 ? FileIn(texture) : Bytes();
    return (ImageExtension(file) == "png" && !IsIosPng(file)) || ImageExtension(file) == "jpg";
}

std::unique_ptr<aiTexture> MakeTexture(std::string_view name, Bytes file) {
    auto texture = std::make_unique<aiTexture>();
    texture->mFilename = ToAiString(name);
    texture->mWidth = static_cast<unsigned>(file.size());
    texture->pcData = new aiTexel[file.size() / sizeof(aiTexel) + 1];
    std::memcpy(texture->pcData, file.data(), file.size());
    const std::string named = LowerCase(name.substr(std::min(WithoutExtension(name).size() + 1, name.size())));
    const std::string_view hint = ImageExtension(file).empty() ? named : ImageExtension(file);
    hint.copy(texture->achFormatHint, sizeof texture->achFormatHint - 1);
    return texture;
}

Buffer TextureAsFile(const aiTexture &texture) {
    if (texture.mHeight == 0 || texture.mWidth == 0) {
        return WithoutIosChanges(FileIn(texture));
    }
    kImageLimit.Check(std::uint64_t{ texture.mWidth } * texture.mHeight);
    Image image(texture.mWidth, texture.mHeight);
    const aiTexel *texel = texture.pcData;
    for (std::uint32_t y = image.mHeight; y-- > 0;) {
        for (std::uint32_t x = 0; x < image.mWidth; ++x, ++texel) {
            image.At(x, y) = { texel->r, texel->g, texel->b, texel->a };
        }
    }
    return EncodePng(image);
}

} // namespace Assimp::Legacy
