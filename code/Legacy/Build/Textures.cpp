// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Images/Png.h"

namespace Assimp::Legacy {

std::string_view ImageExtension(Bytes file) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kSignatures{ { { "\x89PNG", "png" },
            { "\xFF\xD8\xFF", "jpg" }, { "GIF8", "gif" }, { "DDS ", "dds" }, { "PVR\3", "pvr" }, { "BM", "bmp" } } };
    for (const auto &[signature, extension] : kSignatures) {
        if (StartsWith(AsText(file), signature)) {
            return extension;
        }
    }
    return {};
}

std::unique_ptr<aiTexture> MakeTexture(std::string_view name, Bytes file) {
    auto texture = std::make_unique<aiTexture>();
    texture->mFilename = ToAiString(name);
    texture->mWidth = static_cast<unsigned>(file.size());
    texture->pcData = new aiTexel[file.size() / sizeof(aiTexel) + 1];
    std::memcpy(texture->pcData, file.data(), file.size());
    ImageExtension(file).copy(texture->achFormatHint, sizeof texture->achFormatHint - 1);
    return texture;
}

Buffer TextureAsFile(const aiTexture &texture) {
    if (texture.mHeight == 0 || texture.mWidth == 0) {
        return Buffer({ reinterpret_cast<const std::uint8_t *>(texture.pcData), texture.mWidth });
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
