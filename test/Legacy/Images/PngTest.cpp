// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Png.h"
#include "Legacy/Build/Textures.h"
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
    EXPECT_THAT(DecodeOwnPng(AsBytes(png)).value().mPixels, ElementsAre(Rgba{ 5, 6, 7, 8 }, Rgba{ 1, 2, 3, 4 }));
    const Lines others{
        png.substr(1),
        png.substr(0, 45),
        Replaced(png, "IDAT", "tEXt"),
        Replaced(png, "\2\x08", "\3\x08"),
        Replaced(png, "\2\x08", "\0\x08"s),
    };
    for (const std::string &other : others) {
        EXPECT_FALSE(DecodeOwnPng(AsBytes(other)));
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
