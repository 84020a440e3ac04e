// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Decoded pixels, and the same image at other sizes.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace Assimp::Legacy {

using Rgba = std::array<std::uint8_t, 4>;

struct ImageSize {
    std::uint32_t mWidth = 0;
    std::uint32_t mHeight = 0;

    std::uint64_t PixelCount() const { return std::uint64_t{ mWidth } * mHeight; }
    bool HasPowersOfTwo() const { return (mWidth & (mWidth - 1)) == 0 && (mHeight & (mHeight - 1)) == 0; }
    bool operator==(const ImageSize &other) const { return mWidth == other.mWidth && mHeight == other.mHeight; }
    bool operator!=(const ImageSize &other) const { return !(*this == other); }
};

/// Its alpha is not multiplied into its colours.
struct Image {
    std::uint32_t mWidth = 0;
    std::uint32_t mHeight = 0;
    std::vector<Rgba> mPixels; ///< Row by row, starting with the row at v = 0, which is the bottom of a picture.

    Image(std::uint32_t width, std::uint32_t height) :
            mWidth(width), mHeight(height), mPixels(std::size_t{ width } * height) {}

    ImageSize Size() const { return { mWidth, mHeight }; }

    Rgba &At(std::uint32_t x, std::uint32_t y) { return mPixels[std::size_t{ y } * mWidth + x]; }
    const Rgba &At(std::uint32_t x, std::uint32_t y) const { return mPixels[std::size_t{ y } * mWidth + x]; }

    Bytes AsRgba8888() const {
        return { reinterpret_cast<const std::uint8_t *>(mPixels.data()), mPixels.size() * sizeof(Rgba) };
    }
    bool operator==(const Image &other) const {
        return mWidth == other.mWidth && AsText(AsRgba8888()) == AsText(other.AsRgba8888());
    }
};

inline Rgba Premultiplied(Rgba pixel) {
    for (std::size_t c = 0; c < 3; ++c) {
        pixel[c] = static_cast<std::uint8_t>((pixel[c] * pixel[3] + UINT8_MAX / 2) / UINT8_MAX);
    }
    return pixel;
}

/// The reverse of Premultiplied(). A clear pixel is black.
inline Rgba Unpremultiplied(Rgba pixel) {
    const int alpha = pixel[3];
    for (std::size_t c = 0; c < 3; ++c) {
        const int channel = alpha == 0 ? 0 : (pixel[c] * UINT8_MAX + alpha / 2) / alpha;
        pixel[c] = static_cast<std::uint8_t>(std::min<int>(channel, UINT8_MAX));
    }
    return pixel;
}

/// A channel of `from` bits as one of `to` bits: its bits repeat from the top.
constexpr std::uint32_t WidenChannel(std::uint32_t value, unsigned from, unsigned to) {
    std::uint32_t wide = value;
    unsigned bits = from;
    for (; bits < to; bits += from) {
        wide = wide << from | value;
    }
    return wide >> (bits - to);
}

/// The levels below `top`, down to one pixel. Each has half the sides of the one before, rounded down.
std::vector<Image> MipsOf(const Image &top);

/// `image` at `size`. Each pixel is the mean of the area that it covers, in which a clear pixel's colour does not
/// count.
Image Resized(const Image &image, ImageSize size);

} // namespace Assimp::Legacy
