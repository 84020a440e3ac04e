// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"
#include "Legacy/Images/CommonImages.h"
#include "Legacy/Images/ImageFile.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

using namespace std::string_literals;

TEST(Png, HasTheTopRowFirst) {
    aiTexture texture;
    texture.mWidth = 1;
    texture.mHeight = 2;
    texture.pcData = new aiTexel[2]{ { 3, 2, 1, 4 }, { 7, 6, 5, 8 } };
    const std::string png(AsText(TextureAsFile(texture)));
    EXPECT_EQ(png.substr(0, 33), "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\1\0\0\0\2\x08\6\0\0\0\x99\x81\xB6\x27"s);
    EXPECT_THAT(DecodeImage(AsBytes(png)).mPixels, ElementsAre(Rgba{ 5, 6, 7, 8 }, Rgba{ 1, 2, 3, 4 }));
}

TEST(Png, PacksBothShadesAndPatternsSmall) {
    Image shades(256, 64);
    Image pattern(256, 64);
    for (std::uint32_t y = 0; y < shades.mHeight; ++y) {
        for (std::uint32_t x = 0; x < shades.mWidth; ++x) {
            const auto shade = static_cast<std::uint8_t>(x * y);
            shades.At(x, y) = { shade, shade, shade, 255 };
            pattern.At(x, y) = { static_cast<std::uint8_t>(x % 8 * 30), static_cast<std::uint8_t>(x % 4 * 77), 3, 255 };
        }
    }
    for (const Image &image : { shades, pattern }) {
        const Buffer png = EncodePng(image);
        EXPECT_LT(png.size(), 1500U);
        EXPECT_EQ(DecodeImage(png), image);
    }
}

TEST(Png, HasNoAlphaIfAllIsOpaque) {
    Image image(2, 1);
    image.mPixels = { { 1, 2, 3, 255 }, { 4, 5, 6, 255 } };
    const Buffer png = EncodePng(image);
    EXPECT_EQ(AsText(png).substr(24, 2), "\x08\2");
    EXPECT_EQ(DecodeImage(png).mPixels, image.mPixels);
}

} // namespace
} // namespace Assimp::Legacy::Test
