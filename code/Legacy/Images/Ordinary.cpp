// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Ordinary.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Images/JpegCheck.h"
#include "Legacy/Images/StbImage.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <memory>

namespace Assimp::Legacy {
namespace {

constexpr std::size_t kTgaHeaderSize = 18;

using StbPixels = std::unique_ptr<stbi_uc, void (*)(void *)>;

int StbSize(Bytes file) {
    return static_cast<int>(std::min<std::size_t>(file.size(), INT_MAX));
}

/// stb_image makes up the pixels that a file lacks, so a header alone could ask for much work.
std::uint64_t MostPixelsPerByte(std::string_view file) {
    constexpr std::uint64_t kDeflatedBits = std::uint64_t{ 1032 } * 8;
    constexpr std::uint64_t kRunLengths = 64;
    return StartsWith(file, "\x89PNG") || StartsWith(file, "\xFF\xD8") ? kDeflatedBits : kRunLengths;
}

void AppendBgra(Buffer &file, const Image &image) {
    for (const Rgba &pixel : image.mPixels) {
        file.Append(Rgba{ pixel[2], pixel[1], pixel[0], pixel[3] });
    }
}

Image DecodeWithStb(Bytes file) {
    int width = 0;
    int height = 0;
    int channels = 0;
    const StbPixels rows(stbi_load_from_memory(file.data(), StbSize(file), &width, &height, &channels, sizeof(Rgba)),
            stbi_image_free);
    if (!rows || width <= 0 || height <= 0) {
        Fail("the picture is damaged");
    }
    Image image(static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height));
    const std::size_t rowSize = sizeof(Rgba) * image.mWidth;
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        std::memcpy(&image.At(0, y), rows.get() + rowSize * (image.mHeight - 1 - y), rowSize);
    }
    return image;
}

Image DecodeIosPng(Bytes file) {
    // Before 2.29, stb_image fails on packed data that nothing follows, as zlib's checksum otherwise does.
    constexpr std::string_view kPadding{ "\0\0\0\4IDAT\0\0\0\0\0\0\0\0", 16 };
    constexpr std::string_view kEnd{ "\0\0\0\0IEND", 8 };
    constexpr std::size_t kColorTypeOffset = 41;
    constexpr std::uint8_t kPalette = 3;
    std::string padded(AsText(file));
    padded.insert(std::min(padded.rfind(kEnd), padded.size()), kPadding);
    Image image = DecodeWithStb(AsBytes(padded));
    if (file.size() > kColorTypeOffset && file[kColorTypeOffset] != kPalette) {
        for (Rgba &pixel : image.mPixels) {
            pixel = Unpremultiplied({ pixel[2], pixel[1], pixel[0], pixel[3] });
        }
    }
    return image;
}

/// Many a TGA file has alpha without declaring it, so only bytes that are all 0 are taken for padding.
bool HasPaddingForAlpha(Bytes file, const Image &image) {
    const auto isClear = [](const Rgba &pixel) { return pixel[3] == 0; };
    return IsTga(file) && BitField(file[kTgaHeaderSize - 1], 0, 4) == 0 &&
           std::all_of(image.mPixels.begin(), image.mPixels.end(), isClear);
}

} // namespace

bool IsIosPng(Bytes file) {
    using namespace std::string_view_literals;
    return StartsWith(AsText(file), "\x89PNG\r\n\x1A\n\0\0\0\4CgBI"sv);
}

bool IsTga(Bytes file) {
    // The second byte says whether there is a palette, and the third how pixels are stored.
    return file.size() >= kTgaHeaderSize && file[1] <= 1 &&
           std::string_view("\1\2\3\11\12\13").find(AsText(file)[2]) != std::string_view::npos;
}

OrdinaryHeader ReadOrdinaryHeader(Bytes file) {
    if (StartsWith(AsText(file), "\xFF") && !HasSoundJpegTables(file)) {
        Fail("the picture is damaged");
    }
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(file.data(), StbSize(file), &width, &height, &channels) == 0) {
        Fail("it is not a picture of a known kind");
    }
    const auto side = [](std::int64_t length) { return static_cast<std::uint32_t>(std::abs(length)); };
    const ImageSize size{ side(width), side(height) };
    const std::uint64_t pixels = size.PixelCount();
    kImageLimit.Check(pixels);
    const std::string_view text = AsText(file);
    if (pixels == 0 || pixels > MostPixelsPerByte(text) * file.size()) {
        Fail("the picture is damaged");
    }
    const bool hasClearColor = StartsWith(text, "\x89PNG") && text.find("tRNS") != std::string_view::npos;
    return { size, channels % 2 == 0 || hasClearColor };
}

Image DecodeOrdinary(Bytes file) {
    ReadOrdinaryHeader(file);
    Image image = IsIosPng(file) ? DecodeIosPng(file) : DecodeWithStb(file);
    if (HasPaddingForAlpha(file, image)) {
        for (Rgba &pixel : image.mPixels) {
            pixel[3] = UINT8_MAX;
        }
    }
    return image;
}

Buffer EncodeBmp(const Image &image) {
    constexpr std::uint32_t kInfoSize = 40;
    constexpr std::uint32_t kPixelOffset = 14 + kInfoSize;
    constexpr std::uint32_t kOnePlaneOf32Bits = 0x200001;
    const auto size = static_cast<std::uint32_t>(image.AsRgba8888().size());
    Buffer file(AsBytes("BM"));
    for (const std::uint32_t field : { kPixelOffset + size, 0U, kPixelOffset, kInfoSize, image.mWidth, image.mHeight,
                 kOnePlaneOf32Bits, 0U, size, 0U, 0U, 0U, 0U }) {
        file.Put(field);
    }
    AppendBgra(file, image);
    return file;
}

Buffer EncodeTga(const Image &image) {
    constexpr std::uint32_t kTrueColor = 2;
    constexpr std::uint32_t k32BitsWith8OfAlpha = 0x0820;
    if (std::max(image.mWidth, image.mHeight) > UINT16_MAX) {
        Fail("a TGA file cannot be ", image.mWidth, " by ", image.mHeight, " pixels");
    }
    Buffer file;
    for (const std::uint32_t field :
            { 0U, kTrueColor, 0U, 0U, 0U, 0U, image.mWidth, image.mHeight, k32BitsWith8OfAlpha }) {
        file.Put(static_cast<std::uint16_t>(field));
    }
    AppendBgra(file, image);
    return file;
}

} // namespace Assimp::Legacy
