// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/TextureContainers.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

using Pod::Pvr2;
using Pod::Pvr3;
using namespace std::string_literals;

Image Decoded(const std::string &file) {
    const Buffer bytes(AsBytes(file));
    return TexelsOfPvr(bytes).Decode(bytes);
}

/// Four blocks that are alike, so that their colours blend into themselves.
std::string PvrtcBlocks(std::uint32_t modulation, std::uint32_t colors) {
    return Repeated(Pod::Raw<std::uint32_t>({ modulation, colors }), 4);
}

constexpr std::uint32_t kBlackToWhite = 0xFFFF8000;

std::vector<int> RedsOfRow(const Image &image, std::uint32_t y, std::uint32_t count) {
    std::vector<int> reds;
    for (std::uint32_t x = 0; x < count; ++x) {
        reds.push_back(image.At(x, y)[0]);
    }
    return reds;
}

TEST(Pvr, UnpacksPlainFormatsUnderBothHeaders) {
    struct Case {
        std::string mVersion3;
        std::uint32_t mLegacy;
        std::string mPixel;
        Rgba mColor;
    };
    const std::vector<Case> cases{
        { "rgba\x08\x08\x08\x08", 0x12, "\1\2\3\4", { 1, 2, 3, 4 } },
        { "bgra\x08\x08\x08\x08", 0x1A, "\1\2\3\4", { 3, 2, 1, 4 } },
        { "rgb\0\x08\x08\x08"s, 0x15, "\1\2\3", { 1, 2, 3, 255 } },
        { "rgb\0\5\6\5"s, 0x13, "\x1F\x84", { 132, 130, 255, 255 } },
        { "rgba\4\4\4\4", 0x10, "\x34\x12", { 17, 34, 51, 68 } },
        { "rgba\5\5\5\1", 0x11, "\x3E\xF8", { 255, 0, 255, 0 } },
        { "l\0\0\0\x08"s, 0x16, "\7", { 7, 7, 7, 255 } },
        { "la\0\0\x08\x08"s, 0x17, "\7\x09", { 7, 7, 7, 9 } },
        { "a\0\0\0\x08"s, 0x1B, "\7", { 0, 0, 0, 7 } },
    };
    for (const Case &test : cases) {
        EXPECT_THAT(Decoded(Pvr3(test.mVersion3, 1, 1, test.mPixel)).mPixels, ElementsAre(test.mColor));
        EXPECT_THAT(Decoded(Pvr2(test.mLegacy, 1, 1, test.mPixel)).mPixels, ElementsAre(test.mColor));
    }
}

TEST(Pvr, DecodesPvrtcAt4Bits) {
    EXPECT_THAT(RedsOfRow(Decoded(Pvr3("\3", 4, 4, PvrtcBlocks(0b11100100, kBlackToWhite))), 0, 4),
            ElementsAre(0, 95, 159, 255));
    const Image punched = Decoded(Pvr2(0x219, 8, 8, PvrtcBlocks(0b11100100, kBlackToWhite | 1)));
    EXPECT_EQ(punched.At(1, 0), (Rgba{ 127, 127, 127, 255 }));
    EXPECT_EQ(punched.At(2, 0), (Rgba{ 127, 127, 127, 0 }));
    EXPECT_EQ(Decoded(Pvr3("\2", 1, 1, PvrtcBlocks(0, 0x4F82))).At(0, 0), (Rgba{ 255, 140, 33, 136 }));
}

TEST(Pvr, BlendsPvrtcBlocksInTheirTwiddledOrder) {
    // The second block stored is the one below the first.
    const Image image =
            Decoded(Pvr3("\3", 8, 8, Pod::Raw<std::uint32_t>({ 0, 0x8000, 0, 0xFC00, 0, 0x8000, 0, 0x8000 })));
    EXPECT_THAT(RedsOfRow(image, 6, 8), ElementsAre(127, 191, 255, 191, 127, 63, 0, 63));
    EXPECT_THAT(RedsOfRow(image, 2, 8), testing::Each(0));
}

TEST(Pvr, DecodesPvrtcAt2Bits) {
    const auto row = [](std::uint32_t modulation, std::uint32_t mode, std::uint32_t y) {
        return RedsOfRow(Decoded(Pvr2(0x18, 16, 8, PvrtcBlocks(modulation, kBlackToWhite | mode))), y, 4);
    };
    EXPECT_THAT(row(0b0101, 0, 0), ElementsAre(255, 0, 255, 0));
    // Pixel (2, 0) has weight 8, and its neighbours take it by four, across or down.
    EXPECT_THAT(row(0b1100, 1, 0), ElementsAre(0, 63, 255, 63));
    EXPECT_THAT(row(0b1101, 1, 0), ElementsAre(0, 127, 255, 127));
    EXPECT_THAT(row(0b1101 | 1 << 20, 1, 1), ElementsAre(0, 0, 127, 0));
    EXPECT_EQ(Decoded(Pvr3("\1", 1, 1, PvrtcBlocks(1, kBlackToWhite))).At(0, 0)[0], 255);
}

TEST(Pvr, DecodesEtc1) {
    const Image sideBySide = Decoded(Pvr3("\6", 3, 1, "\x81\0\0\x1C\0\x10\x01\0"s));
    EXPECT_THAT(sideBySide.mPixels,
            ElementsAre(Rgba{ 138, 2, 2, 255 }, Rgba{ 134, 0, 0, 255 }, Rgba{ 200, 183, 183, 255 }));
    const Image stacked = Decoded(Pvr2(0x36, 1, 4, "\x87\0\0\x03\0\0\0\0"s));
    EXPECT_EQ(stacked.At(0, 1)[0], 134);
    EXPECT_EQ(stacked.At(0, 2)[0], 125);
}

TEST(Pvr, NamesWhatItCannotDecode) {
    const std::vector<std::pair<std::string, std::string>> refusals{
        { "nothing", "byte 0: expected a PVR header" },
        { "\3RVP", "byte 0: big-endian PVR files are not supported" },
        { "PVR\3", "byte 4: the file ends inside its header" },
        { Pvr3("\7", 4, 4, ""), "byte 8: pixel format 7 is not supported" },
        { Pvr3("r\0\0\0\x10"s, 1, 1, ""), "byte 8: pixel format \"r\" with bits 16 is not supported" },
        { Pvr3("l\0\0\0\x08"s, 1, 1, "x", 12), "byte 20: channel type 12 is not supported" },
        { Pvr2(0x20, 1, 1, ""), "byte 16: pixel format 0x20 is not supported" },
        { Pvr2(0x212, 1, 1, ""), "byte 16: twiddled pixels are supported only in PVRTC" },
        { Pvr2(0x12, 0, 1, ""), "the image is 0 by 1 pixels" },
        { Pvr2(0x12, 2, 1, "1234"), "byte 56: the file ends, but its pixels run to byte 60" },
        { Pvr2(0x19, 12, 8, ""), "PVRTC needs sides that are powers of two, found 12 by 8" },
        { Pvr2(0x36, 1, 1, "\xFB\0\0\x02\0\0\0\0"s), "a block is not valid ETC1" },
    };
    for (const auto &[file, message] : refusals) {
        EXPECT_EQ(FailureOf([file = file] { Decoded(file); }), message);
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
