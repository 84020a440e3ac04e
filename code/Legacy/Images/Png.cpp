// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Png.h"

#include <zlib.h>

#include <algorithm>
#include <new>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";
constexpr std::array<std::uint8_t, 5> kRgba8{ 8, 6, 0, 0, 0 };
constexpr std::array<std::uint8_t, 5> kRgb8{ 8, 2, 0, 0, 0 };

/// Decoded textures repeat whole pixels, which a quick search finds, and which a filter would hide.
constexpr int kPngLevel = 2;

void AppendChunk(Buffer &png, std::string_view type, Bytes content) {
    png.Put<ByteOrder::Big>(static_cast<std::uint32_t>(content.size()));
    const std::size_t start = png.size();
    png.Append(AsBytes(type));
    png.Append(content);
    png.Put<ByteOrder::Big>(
            static_cast<std::uint32_t>(crc32(0, png.data() + start, static_cast<uInt>(png.size() - start))));
}

/// The rows from the top down, each after the byte that says it has no filter.
template <std::size_t Channels>
Buffer PngRows(const Image &image) {
    Buffer rows;
    std::uint8_t *out = rows.Extend((image.mWidth * Channels + 1) * image.mHeight);
    for (std::uint32_t y = image.mHeight; y-- > 0;) {
        *out++ = 0;
        for (const Rgba &pixel : SpanOf(&image.At(0, y), image.mWidth)) {
            std::memcpy(out, pixel.data(), Channels);
            out += Channels;
        }
    }
    return rows;
}

} // namespace

Buffer EncodePng(const Image &image) {
    const bool isOpaque =
            std::all_of(image.mPixels.begin(), image.mPixels.end(), [](const Rgba &pixel) { return pixel[3] == 255; });
    const Buffer rows = isOpaque ? PngRows<3>(image) : PngRows<4>(image);
    Buffer packed;
    uLongf size = compressBound(static_cast<uLong>(rows.size()));
    if (compress2(packed.Reserve(size), &size, rows.data(), static_cast<uLong>(rows.size()), kPngLevel) != Z_OK) {
        throw std::bad_alloc();
    }
    packed.Extend(size);

    Buffer header;
    header.Put<ByteOrder::Big>(image.mWidth);
    header.Put<ByteOrder::Big>(image.mHeight);
    header.Append(isOpaque ? kRgb8 : kRgba8);
    Buffer png(AsBytes(kPngSignature));
    AppendChunk(png, "IHDR", header);
    AppendChunk(png, "IDAT", packed);
    AppendChunk(png, "IEND", {});
    return png;
}

} // namespace Assimp::Legacy
