// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Etc1.h"

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

constexpr std::array<std::array<int, 2>, 8> kEtc1Steps{ { { 2, 8 }, { 5, 17 }, { 9, 29 }, { 13, 42 }, { 18, 60 },
        { 24, 80 }, { 33, 106 }, { 47, 183 } } };

/// One channel's base in each half of a block.
std::array<std::uint32_t, 2> Etc1Bases(std::uint32_t byte, bool differential) {
    if (!differential) {
        return { WidenChannel(byte >> 4, 4, 8), WidenChannel(byte & 15, 4, 8) };
    }
    const std::uint32_t second = (byte >> 3) + (byte & 3) - (byte & 4);
    if (second > 31) {
        Fail("a block is not valid ETC1");
    }
    return { WidenChannel(byte >> 3, 5, 8), WidenChannel(second, 5, 8) };
}

void DecodeEtc1Block(const std::uint8_t *block, std::uint32_t left, std::uint32_t top, Image &image) {
    const bool differential = (block[3] & 2) != 0;
    const bool stacked = (block[3] & 1) != 0;
    const std::array bases{ Etc1Bases(block[0], differential), Etc1Bases(block[1], differential),
        Etc1Bases(block[2], differential) };
    const auto codes = Load<std::uint32_t, ByteOrder::Big>(block + 4);
    for (std::uint32_t y = 0; y < 4 && top + y < image.mHeight; ++y) {
        for (std::uint32_t x = 0; x < 4 && left + x < image.mWidth; ++x) {
            const std::uint32_t half = (stacked ? y : x) / 2;
            const unsigned bit = 4 * x + y;
            const int size = kEtc1Steps[BitField(block[3], half == 0 ? 5 : 2, 3)][BitField(codes, bit, 1)];
            const int step = BitField(codes, 16 + bit, 1) != 0 ? -size : size;
            const auto channel = [&](std::size_t c) {
                return static_cast<std::uint8_t>(std::clamp(static_cast<int>(bases[c][half]) + step, 0, 255));
            };
            image.At(left + x, top + y) = { channel(0), channel(1), channel(2), 255 };
        }
    }
}

} // namespace

std::uint64_t Etc1Size(std::uint32_t width, std::uint32_t height) {
    return (std::uint64_t{ width } + 3) / 4 * ((std::uint64_t{ height } + 3) / 4) * 8;
}

void DecodeEtc1(const std::uint8_t *blocks, Image &image) {
    for (std::uint32_t top = 0; top < image.mHeight; top += 4) {
        for (std::uint32_t left = 0; left < image.mWidth; left += 4, blocks += 8) {
            DecodeEtc1Block(blocks, left, top, image);
        }
    }
}

} // namespace Assimp::Legacy
