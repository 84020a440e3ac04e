// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Image.h"

#include <cmath>

namespace Assimp::Legacy {
namespace {

Image Halved(const Image &image) {
    Image half(std::max(image.mWidth / 2, 1U), std::max(image.mHeight / 2, 1U));
    for (std::uint32_t y = 0; y < half.mHeight; ++y) {
        const std::uint32_t nextY = std::min(2 * y + 1, image.mHeight - 1);
        for (std::uint32_t x = 0; x < half.mWidth; ++x) {
            const std::uint32_t nextX = std::min(2 * x + 1, image.mWidth - 1);
            for (std::size_t c = 0; c < sizeof(Rgba); ++c) {
                const int sum = image.At(2 * x, 2 * y)[c] + image.At(nextX, 2 * y)[c] + image.At(2 * x, nextY)[c] +
                                image.At(nextX, nextY)[c];
                half.At(x, y)[c] = static_cast<std::uint8_t>((sum + 2) / 4);
            }
        }
    }
    return half;
}

/// The pixels of a row or column that one pixel of the resized one covers.
struct Cover {
    std::uint32_t mFirst;
    std::vector<double> mShares; ///< They add up to 1.
};

Cover CoverOf(std::uint64_t pixel, std::uint64_t from, std::uint64_t to) {
    // In these units an old pixel is `to` wide, and a new one `from`.
    const std::uint64_t start = pixel * from;
    const std::uint64_t end = start + from;
    Cover cover{ static_cast<std::uint32_t>(start / to), {} };
    for (std::uint64_t edge = cover.mFirst * to; edge < end; edge += to) {
        const std::uint64_t overlap = std::min(edge + to, end) - std::max(edge, start);
        cover.mShares.push_back(static_cast<double>(overlap) / static_cast<double>(from));
    }
    return cover;
}

Rgba MeanOf(const Image &image, const Cover &columns, const Cover &rows) {
    constexpr double kLeastWeight = 1e-3; // So that an area that is all clear keeps its colour.
    std::array<double, 4> sums{};
    double weights = 0;
    for (std::uint32_t y = 0; y < rows.mShares.size(); ++y) {
        for (std::uint32_t x = 0; x < columns.mShares.size(); ++x) {
            const Rgba &pixel = image.At(columns.mFirst + x, rows.mFirst + y);
            const double share = columns.mShares[x] * rows.mShares[y];
            const double weight = share * (pixel[3] + kLeastWeight);
            for (std::size_t c = 0; c < 3; ++c) {
                sums[c] += weight * pixel[c];
            }
            sums[3] += share * pixel[3];
            weights += weight;
        }
    }
    const auto rounded = [](double value) { return static_cast<std::uint8_t>(std::lround(value)); };
    return { rounded(sums[0] / weights), rounded(sums[1] / weights), rounded(sums[2] / weights), rounded(sums[3]) };
}

} // namespace

std::vector<Image> MipsOf(const Image &top) {
    std::vector<Image> mips;
    for (const Image *level = &top; level->mPixels.size() > 1; level = &mips.back()) {
        mips.push_back(Halved(*level));
    }
    return mips;
}

Image Resized(const Image &image, ImageSize size) {
    std::vector<Cover> columns;
    columns.reserve(size.mWidth);
    for (std::uint32_t x = 0; x < size.mWidth; ++x) {
        columns.push_back(CoverOf(x, image.mWidth, size.mWidth));
    }
    Image resized(size.mWidth, size.mHeight);
    for (std::uint32_t y = 0; y < size.mHeight; ++y) {
        const Cover rows = CoverOf(y, image.mHeight, size.mHeight);
        for (std::uint32_t x = 0; x < size.mWidth; ++x) {
            resized.At(x, y) = MeanOf(image, columns[x], rows);
        }
    }
    return resized;
}

} // namespace Assimp::Legacy
