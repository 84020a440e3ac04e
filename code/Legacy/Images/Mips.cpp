// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Mips.h"

#include <algorithm>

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

} // namespace

std::vector<Image> MipsOf(const Image &top) {
    std::vector<Image> mips;
    for (const Image *level = &top; level->mPixels.size() > 1; level = &mips.back()) {
        mips.push_back(Halved(*level));
    }
    return mips;
}

} // namespace Assimp::Legacy
