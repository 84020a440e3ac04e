// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/ImageFile.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Images/Image.h"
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

std::string Seed(const std::string &name) {
    return ReadText(PROJECT_FOLDER "/test/fuzz/saved/pvr/" + name);
}

std::vector<Rgba> PixelsOf(const std::string &file) {
    return DecodeImage(AsBytes(file)).mPixels;
}

Image FourByTwo() {
    Image image(4, 2);
    for (std::size_t i = 0; i < image.mPixels.size(); ++i) {
        image.mPixels[i] = { static_cast<std::uint8_t>(10 * i), 1, 2, 200 };
    }
    return image;
}

TEST(ImageFile, HasTheBottomRowFirstInEachContainer) {
    const std::string ktx = KtxHead(0x8058, 1, 2) + "\1\2\3\4\5\6\7\10";
    const Lines files{ ktx, Gzipped(ktx), std::string(AsText(PackCcz(AsBytes(ktx)))),
        Gzipped(Words({ 1, 1, 2 }) + "\1\2\3\4\5\6\7\10") };
    for (const std::string &file : files) {
        const Image image = DecodeImage(AsBytes(file));
        EXPECT_EQ(image.mWidth, 1U);
        EXPECT_THAT(image.mPixels, ElementsAre(Rgba{ 1, 2, 3, 4 }, Rgba{ 5, 6, 7, 8 }));
    }
    EXPECT_THAT(DecodeImage(AsBytes(Gzipped(Words({ 5, 2, 1, 0x001FF800 })))).mPixels,
            ElementsAre(Rgba{ 255, 0, 0, 255 }, Rgba{ 0, 0, 255, 255 }));
    EXPECT_EQ(DecodeImage(AsBytes(Seed("jpeg"))).At(7, 7), (Rgba{ 128, 128, 128, 255 }));
}

TEST(ImageFile, KeepsItsPixelsAndItsFormWhenWritten) {
    const std::vector<ImageFormat> forms{ { Container::Pvr3, Wrapping::None, true }, { Container::Pvr3, Wrapping::Ccz },
        { Container::LegacyPvr, Wrapping::Gzip, true }, { Container::LegacyPvr },
        { Container::Ktx, Wrapping::None, true }, { Container::Tex, Wrapping::Gzip }, { Container::Png },
        { Container::Bmp }, { Container::Tga } };
    for (const ImageFormat &form : forms) {
        const Buffer file = EncodeImage(FourByTwo(), form);
        const ImageFile picture(file);
        EXPECT_EQ(picture.Decode(), FourByTwo());
        EXPECT_EQ(picture.Form().mContainer, form.mContainer);
        EXPECT_EQ(picture.Form().mWrapping, form.mWrapping);
        EXPECT_EQ(picture.Form().mHasMips, form.mHasMips);
    }
}

TEST(ImageFile, OfAnIosAppBecomesAStandardPng) {
    const std::string file = Seed("ios-png");
    const std::vector<Rgba> pixels{ { 1, 2, 3, 255 }, { 0, 0, 0, 0 }, { 10, 20, 30, 255 }, { 255, 0, 0, 102 } };
    EXPECT_EQ(PixelsOf(file), pixels);
    const std::unique_ptr<aiTexture> texture = MakeTexture("a.png", AsBytes(file));
    EXPECT_FALSE(IsPngOrJpeg(*texture));
    const std::string standard(AsText(TextureAsFile(*texture)));
    EXPECT_EQ(standard.substr(12, 4), "IHDR");
    EXPECT_EQ(PixelsOf(standard), pixels);
}

TEST(ImageFile, InTgaIsOpaqueIfItsAlphaIsUndeclaredAndAllZero) {
    std::string file = Seed("tga-without-alpha-bits");
    EXPECT_THAT(PixelsOf(file), ElementsAre(Rgba{ 1, 2, 3, 255 }, Rgba{ 4, 5, 6, 255 }));
    file.back() = 9;
    EXPECT_THAT(PixelsOf(file), ElementsAre(Rgba{ 1, 2, 3, 0 }, Rgba{ 4, 5, 6, 9 }));
    file.back() = 0;
    file[17] = 8;
    EXPECT_THAT(PixelsOf(file), ElementsAre(Rgba{ 1, 2, 3, 0 }, Rgba{ 4, 5, 6, 0 }));
}

TEST(ImageFile, IsHintedAtByItsContentOrElseByItsName) {
    EXPECT_STREQ(MakeTexture("*0", AsBytes(Seed("tga")))->achFormatHint, "tga");
    EXPECT_STREQ(MakeTexture("art/skin.PSD", AsBytes("8BPS"))->achFormatHint, "psd");
}

TEST(ImageFile, InPvrHasItsAlphaDividedOutAndKeepsItsHeader) {
    const std::string file = Seed("premultiplied");
    const ImageFile picture(AsBytes(file));
    EXPECT_THAT(picture.Decode().mPixels, ElementsAre(Rgba{ 255, 128, 0, 102 }, Rgba{ 7, 8, 9, 255 }));
    EXPECT_EQ(AsText(EncodeImage(picture.Decode(), picture.Form())), file);
    EXPECT_EQ(Unpremultiplied({ 200, 0, 0, 100 }), (Rgba{ 255, 0, 0, 100 }));
    EXPECT_EQ(Unpremultiplied({ 200, 0, 0, 0 }), Rgba());
}

TEST(ImageFile, InKtxFollowsTheFormatTheTypeAndThePaddingOfRows) {
    EXPECT_THAT(PixelsOf(Seed("ktx-bgra")), ElementsAre(Rgba{ 1, 2, 3, 4 }));
    EXPECT_THAT(PixelsOf(Seed("ktx-rgb-padded")), ElementsAre(Rgba{ 1, 2, 3, 255 }, Rgba{ 4, 5, 6, 255 }));
    const std::string unpadded = Seed("ktx-rgb-padded").substr(0, 64) + Words({ 6 }) + "\1\2\3\4\5\6";
    EXPECT_THAT(PixelsOf(unpadded), ElementsAre(Rgba{ 1, 2, 3, 255 }, Rgba{ 4, 5, 6, 255 }));
    EXPECT_THAT(PixelsOf(Seed("ktx-565")), ElementsAre(Rgba{ 255, 0, 0, 255 }, Rgba{ 0, 0, 255, 255 }));
    EXPECT_EQ(FailureOf([] { PixelsOf(Replaced(Seed("ktx-bgra"), "\1\x14", "\6\x14")); }),
            "byte 24: pixel format 0x80E1 of type 0x1406 is not supported");
}

TEST(ImageFile, IsResizedByAreaWithoutTheColourOfClearPixels) {
    Image image(3, 1);
    image.mPixels = { { 30, 0, 0, 255 }, { 90, 0, 0, 255 }, { 0, 255, 0, 0 } };
    EXPECT_THAT(Resized(image, { 2, 1 }).mPixels, ElementsAre(Rgba{ 50, 0, 0, 255 }, Rgba{ 90, 0, 0, 85 }));
    EXPECT_EQ(Resized(Resized(image, { 6, 2 }), { 3, 1 }), image);
}

TEST(ImageFile, HasMipLevelsDownToOnePixel) {
    const std::vector<Image> mips = MipsOf(FourByTwo());
    ASSERT_EQ(mips.size(), 2U);
    EXPECT_THAT(mips[0].mPixels, ElementsAre(Rgba{ 25, 1, 2, 200 }, Rgba{ 45, 1, 2, 200 }));
    EXPECT_THAT(mips[1].mPixels, ElementsAre(Rgba{ 35, 1, 2, 200 }));
    const std::string legacy(AsText(EncodeImage(FourByTwo(), { Container::LegacyPvr, Wrapping::None, true })));
    EXPECT_EQ(legacy.substr(0, 28), Words({ 52, 2, 4, 2, 0x8112, 44, 32 }));
    EXPECT_EQ(legacy.substr(92), "\x23\1\2\xC8");
}

TEST(ImageFile, IsRefusedWithTheCause) {
    const std::string tooLarge = "over the limit on image size in pixels: found 268435456, at most 67108864 allowed";
    using namespace std::string_literals;
    const std::string jpeg = Seed("jpeg");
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
        EXPECT_EQ(FailureOf([&] { DecodeImage(AsBytes(refusal.first)); }), refusal.second);
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
