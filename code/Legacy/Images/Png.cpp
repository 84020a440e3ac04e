// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Png.h"

#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";
constexpr std::array<std::uint8_t, 5> kRgba8{ 8, 6, 0, 0, 0 };
constexpr std::array<std::uint8_t, 5> kRgb8{ 8, 2, 0, 0, 0 };

/// Two quick ways to pack rows, each of which suits pictures that the other does not. The number is PNG's filter.
enum class PngPacking : std::uint8_t {
    Repeats = 0, ///< No filter, and a short search: for few colours, and for patterns.
    Differences = 1, ///< From the pixel to the left, and no search but for runs: for smooth shades.
};

void AppendChunk(Buffer &png, std::string_view type, Bytes content) {
    png.Put<ByteOrder::Big>(static_cast<std::uint32_t>(content.size()));
    const std::size_t start = png.size();
    png.Append(AsBytes(type));
    png.Append(content);
    png.Put<ByteOrder::Big>(
            static_cast<std::uint32_t>(crc32(0, png.data() + start, static_cast<uInt>(png.size() - start))));
}

/// `count` rows from row `first` up, the top one first, each after the byte that names its filter.
template <std::size_t Channels>
Buffer PngRows(const Image &image, std::uint32_t first, std::uint32_t count, PngPacking packing) {
    Buffer rows;
    std::uint8_t *out = rows.Extend((image.mWidth * Channels + 1) * count);
    for (std::uint32_t y = first + count; y-- > first;) {
        *out++ = static_cast<std::uint8_t>(packing);
        Rgba left{};
        for (const Rgba pixel : SpanOf(&image.At(0, y), image.mWidth)) {
            for (std::size_t c = 0; c < Channels; ++c) {
                *out++ = static_cast<std::uint8_t>(pixel[c] - left[c]);
            }
            left = packing == PngPacking::Differences ? pixel : left;
        }
    }
    return rows;
}

Buffer DeflateRows(Buffer rows, PngPacking packing) {
    constexpr int kLevel = 2;
    constexpr int kMemoryLevel = 8;
    z_stream stream{};
    const int strategy = packing == PngPacking::Differences ? Z_RLE : Z_DEFAULT_STRATEGY;
    if (deflateInit2(&stream, kLevel, Z_DEFLATED, MAX_WBITS, kMemoryLevel, strategy) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&stream, deflateEnd);
    Buffer packed;
    stream.next_in = rows.data();
    stream.avail_in = static_cast<uInt>(rows.size());
    stream.avail_out = static_cast<uInt>(deflateBound(&stream, stream.avail_in));
    stream.next_out = packed.Reserve(stream.avail_out);
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END) {
        throw std::bad_alloc();
    }
    packed.Commit(stream.next_out);
    return packed;
}

/// All rows, packed in the way that suits a band across the middle.
template <std::size_t Channels>
Buffer PackRows(const Image &image) {
    constexpr std::uint32_t kBands = 16;
    const std::uint32_t band = image.mHeight / kBands + 1;
    const auto bandSize = [&](PngPacking packing) {
        return DeflateRows(PngRows<Channels>(image, (image.mHeight - band) / 2, band, packing), packing).size();
    };
    const bool isSmooth = bandSize(PngPacking::Differences) < bandSize(PngPacking::Repeats);
    const PngPacking packing = isSmooth ? PngPacking::Differences : PngPacking::Repeats;
    return DeflateRows(PngRows<Channels>(image, 0, image.mHeight, packing), packing);
}

} // namespace

Buffer EncodePng(const Image &image) {
    const bool isOpaque =
            std::all_of(image.mPixels.begin(), image.mPixels.end(), [](const Rgba &pixel) { return pixel[3] == 255; });
    const Buffer packed = isOpaque ? PackRows<3>(image) : PackRows<4>(image);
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
