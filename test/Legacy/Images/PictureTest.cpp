// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Picture.h"
#include "Legacy/IO/Gzip.h"
#include "Legacy/Images/Ccz.h"
#include "Legacy/Images/Mips.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

std::string Words(std::initializer_list<std::uint32_t> numbers) {
    Buffer bytes;
    for (const std::uint32_t number : numbers) {
        bytes.Put(number);
    }
    return std::string(AsText(bytes));
}

std::string Gzipped(const std::string &content) {
    return std::string(AsText(Gzip(AsBytes(content))));
}

std::string KtxHead(std::uint32_t format, std::uint32_t width, std::uint32_t height) {
    return "\xABKTX 11\xBB\r\n\x1A\n" + Words({ 0x04030201, 0, 1, 0, format, 0, width, height, 0, 0, 1, 1, 4 }) +
           "keys" + Words({ 8 });
}

Image FourByTwo() {
    Image image(4, 2);
    for (std::size_t i = 0; i < image.mPixels.size(); ++i) {
        image.mPixels[i] = { static_cast<std::uint8_t>(10 * i), 1, 2, 200 };
    }
    return image;
}

TEST(Picture, HasTheBottomRowFirstInEachContainer) {
    const std::string ktx = KtxHead(0x8058, 1, 2) + "\1\2\3\4\5\6\7\10";
    const Lines files{ ktx, Gzipped(ktx), std::string(AsText(PackCcz(AsBytes(ktx)))),
        Gzipped(Words({ 1, 1, 2 }) + "\1\2\3\4\5\6\7\10") };
    for (const std::string &file : files) {
        const Image image = DecodePicture(AsBytes(file));
        EXPECT_EQ(image.mWidth, 1U);
        EXPECT_THAT(image.mPixels, ElementsAre(Rgba{ 1, 2, 3, 4 }, Rgba{ 5, 6, 7, 8 }));
    }
    EXPECT_THAT(DecodePicture(AsBytes(Gzipped(Words({ 5, 2, 1, 0x001FF800 })))).mPixels,
            ElementsAre(Rgba{ 255, 0, 0, 255 }, Rgba{ 0, 0, 255, 255 }));
    EXPECT_EQ(DecodePicture(AsBytes(ReadText(PROJECT_FOLDER "/test/fuzz/saved/pvr/jpeg"))).At(7, 7),
            (Rgba{ 128, 128, 128, 255 }));
}

TEST(Picture, KeepsItsPixelsAndItsFormWhenWritten) {
    const std::vector<PictureForm> forms{ { Container::Pvr3, Wrapping::None, true }, { Container::Pvr3, Wrapping::Ccz },
        { Container::LegacyPvr, Wrapping::Gzip, true }, { Container::LegacyPvr },
        { Container::Ktx, Wrapping::None, true }, { Container::Tex, Wrapping::Gzip }, { Container::Png },
        { Container::Bmp }, { Container::Tga } };
    for (const PictureForm &form : forms) {
        const Buffer file = EncodePicture(FourByTwo(), form);
        const Picture picture(file);
        EXPECT_EQ(picture.Decode(), FourByTwo());
        EXPECT_EQ(picture.Form().mContainer, form.mContainer);
        EXPECT_EQ(picture.Form().mWrapping, form.mWrapping);
        EXPECT_EQ(picture.Form().mHasMips, form.mHasMips);
    }
}

TEST(Picture, HasMipLevelsDownToOnePixel) {
    const std::vector<Image> mips = MipsOf(FourByTwo());
    ASSERT_EQ(mips.size(), 2U);
    EXPECT_THAT(mips[0].mPixels, ElementsAre(Rgba{ 25, 1, 2, 200 }, Rgba{ 45, 1, 2, 200 }));
    EXPECT_THAT(mips[1].mPixels, ElementsAre(Rgba{ 35, 1, 2, 200 }));
    const std::string legacy(AsText(EncodePicture(FourByTwo(), { Container::LegacyPvr, Wrapping::None, true })));
    EXPECT_EQ(legacy.substr(0, 28), Words({ 52, 2, 4, 2, 0x8112, 44, 32 }));
    EXPECT_EQ(legacy.substr(92), "\x23\1\2\xC8");
}

TEST(Picture, IsRefusedWithTheCause) {
    const std::string tooLarge = "over the limit on image size in pixels: found 268435456, at most 67108864 allowed";
    using namespace std::string_literals;
    const std::string jpeg = ReadText(PROJECT_FOLDER "/test/fuzz/saved/pvr/jpeg");
    const Settings refusals{
        { Replaced(jpeg, "\x14\0\1\0\0"s, "\x14\0\1\xF0\xF0"s), "the picture is damaged" }, // Too many codes.
        { Replaced(jpeg, "\x08\1\1\0"s, "\x08\1\1\x11"s), "the picture is damaged" }, // Tables that it lacks.
        { "words", "it is not a picture of a known kind" },
        { KtxHead(0x8058, 1, 2).substr(0, 40), "byte 40: the file ends inside its header" },
        { KtxHead(0x8058, 1, 2), "byte 72: the file ends, but its pixels run to byte 80" },
        { KtxHead(0x9274, 4, 4), "byte 28: pixel format 0x9274 is not supported" },
        { KtxHead(0x8D64, 16384, 16384), tooLarge },
        { Gzipped(Words({ 1, 16384, 16384 })), tooLarge },
        { Gzipped(Words({ 2, 1, 1 })), "byte 0: pixel format 2 is not supported" },
        { "CCZ!", "byte 4: the file ends inside its header" },
        { "CCZ!" + Words({ 0x100, 0, 0 }), "byte 4: compression method 1 is not supported" },
        { "CCZ!" + Words({ 0, 0, 0x09000000, 0 }), "byte 16: expected zlib data that inflates to 9 bytes" },
        { "CCZ!" + Words({ 0, 0, 0x01000040 }),
                "over the limit on inflated size: found 1073741825, at most 1073741824 allowed" },
        { Words({ 0x20000, 0, 0, 0x40004000, 32 }), tooLarge },
        { Words({ 0x20000, 0, 0, 0x10001000, 32 }), "the picture is damaged" },
    };
    for (const auto &refusal : refusals) {
        EXPECT_EQ(FailureOf([&] { DecodePicture(AsBytes(refusal.first)); }), refusal.second);
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
