// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Png.h"

#include "Legacy/Base/Limits.h"

#include <zlib.h>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";
constexpr std::array<std::uint8_t, 5> kRgba8{ 8, 6, 0, 0, 0 };
constexpr std::uint8_t kSubFilter = 1;

void AppendChunk(Buffer &png, std::string_view type, Bytes content) {
    png.Put<ByteOrder::Big>(static_cast<std::uint32_t>(content.size()));
    const std::size_t start = png.size();
    png.Append(AsBytes(type));
    png.Append(content);
    png.Put<ByteOrder::Big>(
            static_cast<std::uint32_t>(crc32(0, png.data() + start, static_cast<uInt>(png.size() - start))));
}

/// Takes the next chunk off `rest`, if it is of this type.
std::optional<Bytes> TakeChunk(Bytes &rest, std::string_view type) {
    constexpr std::size_t kFrame = 12;
    if (rest.size() < kFrame || AsText(rest.Slice(4, 4)) != type) {
        return std::nullopt;
    }
    const auto size = Load<std::uint32_t, ByteOrder::Big>(rest.data());
    if (size > rest.size() - kFrame) {
        return std::nullopt;
    }
    const Bytes content = rest.Slice(8, size);
    rest = rest.From(kFrame + size);
    return content;
}

std::size_t FilteredSize(std::uint32_t width, std::uint32_t height) {
    return (std::size_t{ width } * sizeof(Rgba) + 1) * height;
}

} // namespace

Buffer EncodePng(const Image &image) {
    Buffer rows;
    std::uint8_t *out = rows.Extend(FilteredSize(image.mWidth, image.mHeight));
    for (std::uint32_t y = image.mHeight; y-- > 0;) {
        *out++ = kSubFilter;
        Rgba left{};
        for (const Rgba &pixel : SpanOf(&image.At(0, y), image.mWidth)) {
            for (std::size_t c = 0; c < left.size(); ++c) {
                *out++ = static_cast<std::uint8_t>(pixel[c] - left[c]);
            }
            left = pixel;
        }
    }
    Buffer packed;
    uLongf size = compressBound(static_cast<uLong>(rows.size()));
    if (compress(packed.Reserve(size), &size, rows.data(), static_cast<uLong>(rows.size())) != Z_OK) {
        throw std::bad_alloc();
    }
    packed.Extend(size);

    Buffer header;
    header.Put<ByteOrder::Big>(image.mWidth);
    header.Put<ByteOrder::Big>(image.mHeight);
    header.Append(kRgba8);
    Buffer png(AsBytes(kPngSignature));
    AppendChunk(png, "IHDR", header);
    AppendChunk(png, "IDAT", packed);
    AppendChunk(png, "IEND", {});
    return png;
}

std::optional<Image> DecodeOwnPng(Bytes png) {
    if (!StartsWith(AsText(png), kPngSignature)) {
        return std::nullopt;
    }
    Bytes rest = png.From(kPngSignature.size());
    const std::optional<Bytes> header = TakeChunk(rest, "IHDR");
    const std::optional<Bytes> packed = TakeChunk(rest, "IDAT");
    if (!header || !packed || header->size() != 8 + kRgba8.size() || AsText(header->From(8)) != AsText(kRgba8)) {
        return std::nullopt;
    }
    const auto width = Load<std::uint32_t, ByteOrder::Big>(header->data());
    const auto height = Load<std::uint32_t, ByteOrder::Big>(header->data() + 4);
    if (width == 0 || height == 0 || std::uint64_t{ width } * height > kImageLimit.mMost) {
        return std::nullopt;
    }
    Buffer rows;
    auto size = static_cast<uLongf>(FilteredSize(width, height));
    if (uncompress(rows.Extend(size), &size, packed->data(), static_cast<uLong>(packed->size())) != Z_OK ||
            size != rows.size()) {
        return std::nullopt;
    }
    Image image(width, height);
    const std::uint8_t *in = rows.data();
    for (std::uint32_t y = height; y-- > 0;) {
        if (*in++ != kSubFilter) {
            return std::nullopt;
        }
        Rgba running{};
        for (Rgba &pixel : SpanOf(&image.At(0, y), width)) {
            for (std::uint8_t &channel : running) {
                channel = static_cast<std::uint8_t>(channel + *in++);
            }
            pixel = running;
        }
    }
    return image;
}

} // namespace Assimp::Legacy
