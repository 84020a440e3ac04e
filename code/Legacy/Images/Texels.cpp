// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Texels.h"

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy {
namespace {

// The ETC1 texture compression.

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

std::uint64_t Etc1Size(std::uint32_t width, std::uint32_t height) {
    return (std::uint64_t{ width } + 3) / 4 * ((std::uint64_t{ height } + 3) / 4) * 8;
}

/// Fills `image` from the Etc1Size() bytes at `blocks`. Fails on a block that only ETC2 allows.
void DecodeEtc1(const std::uint8_t *blocks, Image &image) {
    for (std::uint32_t top = 0; top < image.mHeight; top += 4) {
        for (std::uint32_t left = 0; left < image.mWidth; left += 4, blocks += 8) {
            DecodeEtc1Block(blocks, left, top, image);
        }
    }
}

// The PVRTC1 texture compression, at 2 or 4 bits per pixel.

constexpr std::uint32_t kPvrtcBlockHeight = 4;
constexpr std::array<std::uint32_t, 4> kPvrtcWeights{ 0, 3, 5, 8 };
constexpr std::array<std::uint32_t, 4> kPunchThroughWeights{ 0, 4, 4, 8 };

/// Red, green, blue and alpha in 16 bits each, from the lowest, so that one product or sum serves all four.
using Lanes = std::uint64_t;
constexpr Lanes kEachLane = 0x0001000100010001;
constexpr Lanes kAlphaLane = Lanes{ 0xFFFF } << 48U;

constexpr Lanes ShiftedDown(Lanes lanes, unsigned bits) {
    return (lanes >> bits) & (kEachLane * (0xFFFFU >> bits));
}

struct PvrtcBlock {
    std::uint32_t mModulation;
    bool mSecondMode;
    std::array<Lanes, 2> mEnds; ///< 5 bits of red, green and blue, and 4 of alpha.
};

/// One of a block's two colours. The first gives up its lowest bit to the mode, so `spare` is 1 for it.
Lanes PvrtcEnd(std::uint32_t half, unsigned spare) {
    const auto field = [&](unsigned first, unsigned count) -> Lanes {
        return WidenChannel(BitField(half, first, count), count, 5);
    };
    if (BitField(half, 15, 1) != 0) {
        return field(10, 5) | field(5, 5) << 16U | field(spare, 5 - spare) << 32U | Lanes{ 15 } << 48U;
    }
    return field(8, 4) | field(4, 4) << 16U | field(spare, 4 - spare) << 32U | Lanes{ BitField(half, 12, 3) } << 49U;
}

/// The blocks of an image, of which at least two by two are stored. All coordinates wrap.
class PvrtcGrid {
public:
    PvrtcGrid(const std::uint8_t *stored, unsigned bitsPerPixel, const Image &image) :
            mBlockWidth(16 / bitsPerPixel), mColumns(std::max(image.mWidth / mBlockWidth, 2U)),
            mRows(std::max(image.mHeight / kPvrtcBlockHeight, 2U)) {
        mBlocks.reserve(std::size_t{ mColumns } * mRows);
        for (std::uint32_t row = 0; row < mRows; ++row) {
            for (std::uint32_t column = 0; column < mColumns; ++column) {
                const std::uint8_t *const block = stored + 8 * StoredIndex(column, row);
                const auto colors = Load<std::uint32_t>(block + 4);
                mBlocks.push_back({ Load<std::uint32_t>(block), (colors & 1) != 0,
                        { PvrtcEnd(colors & 0xFFFF, 1), PvrtcEnd(colors >> 16, 0) } });
            }
        }
    }

    /// A block's colours hold at its centre, and blend from there into its neighbours'. So a row goes from centre to
    /// centre.
    void DecodeRow(std::uint32_t y, Span<Rgba> pixels) const {
        const std::uint32_t upper = y - kPvrtcBlockHeight / 2;
        const std::uint32_t below = upper % kPvrtcBlockHeight;
        const auto endAt = [&](std::uint32_t x, std::size_t end) {
            return BlockAt(x, upper).mEnds[end] * (kPvrtcBlockHeight - below) +
                   BlockAt(x, upper + kPvrtcBlockHeight).mEnds[end] * below;
        };
        const std::uint32_t width = mColumns * mBlockWidth;
        for (std::uint32_t centre = mBlockWidth / 2; centre < width; centre += mBlockWidth) {
            const std::array left{ endAt(centre, 0), endAt(centre, 1) };
            const std::array right{ endAt(centre + mBlockWidth, 0), endAt(centre + mBlockWidth, 1) };
            for (std::uint32_t step = 0; step < mBlockWidth; ++step) {
                const auto blend = [&](std::size_t end) {
                    return InEightBits(left[end] * (mBlockWidth - step) + right[end] * step);
                };
                if (const std::uint32_t x = (centre + step) & (width - 1); x < pixels.size()) {
                    pixels[x] = Modulated(blend(0), blend(1), x, y);
                }
            }
        }
    }

private:
    /// The bits of the row and the column interleave as far as the shorter side goes.
    std::size_t StoredIndex(std::uint32_t column, std::uint32_t row) const {
        std::size_t index = 0;
        unsigned bit = 0;
        for (; (1U << bit) < std::min(mColumns, mRows); ++bit) {
            index |= std::size_t{ BitField(row, bit, 1) | BitField(column, bit, 1) << 1 } << (2 * bit);
        }
        return index | std::size_t{ (column | row) >> bit } << (2 * bit);
    }

    const PvrtcBlock &BlockAt(std::uint32_t x, std::uint32_t y) const {
        const std::uint32_t column = (mBlockWidth == 4 ? x / 4 : x / 8) & (mColumns - 1);
        return mBlocks[std::size_t{ (y / kPvrtcBlockHeight) & (mRows - 1) } * mColumns + column];
    }

    /// From a sum of colours whose weights add up to the pixels of a block.
    Lanes InEightBits(Lanes whole) const {
        const Lanes sum = mBlockWidth == 4 ? whole : ShiftedDown(whole, 1);
        return ((ShiftedDown(sum, 1) + ShiftedDown(sum, 6)) & ~kAlphaLane) | ((sum + ShiftedDown(sum, 4)) & kAlphaLane);
    }

    Rgba Modulated(Lanes first, Lanes second, std::uint32_t x, std::uint32_t y) const {
        bool transparent = false;
        const std::uint32_t weight = mBlockWidth == 4 ? WeightAt4Bits(x, y, transparent) : WeightAt2Bits(x, y);
        const Lanes color =
                ShiftedDown(first * (8 - weight) + second * weight, 3) & (transparent ? ~kAlphaLane : ~Lanes());
        const auto lane = [&](unsigned index) { return static_cast<std::uint8_t>(color >> (16 * index)); };
        return { lane(0), lane(1), lane(2), lane(3) };
    }

    std::uint32_t WeightAt4Bits(std::uint32_t x, std::uint32_t y, bool &transparent) const {
        const PvrtcBlock &block = BlockAt(x, y);
        const std::uint32_t code = BitField(block.mModulation, 2 * (4 * (y % 4) + x % 4), 2);
        transparent = block.mSecondMode && code == 2;
        return (block.mSecondMode ? kPunchThroughWeights : kPvrtcWeights)[code];
    }

    /// For a pixel that has bits of its own: any in the first mode, and those with x + y even in the second.
    std::uint32_t StoredWeightAt2Bits(std::uint32_t x, std::uint32_t y) const {
        const PvrtcBlock &block = BlockAt(x, y);
        const unsigned place = 8 * (y % 4) + x % 8;
        if (!block.mSecondMode) {
            return 8 * BitField(block.mModulation, place, 1);
        }
        const bool lendsLowBit = place == 0 || (place == 20 && BitField(block.mModulation, 0, 1) != 0);
        const std::uint32_t code = BitField(block.mModulation, place & ~1U, 2);
        return lendsLowBit ? 8 * (code >> 1) : kPvrtcWeights[code];
    }

    std::uint32_t WeightAt2Bits(std::uint32_t x, std::uint32_t y) const {
        const PvrtcBlock &block = BlockAt(x, y);
        if (!block.mSecondMode || (x + y) % 2 == 0) {
            return StoredWeightAt2Bits(x, y);
        }
        const std::uint32_t across = StoredWeightAt2Bits(x - 1, y) + StoredWeightAt2Bits(x + 1, y);
        const std::uint32_t down = StoredWeightAt2Bits(x, y - 1) + StoredWeightAt2Bits(x, y + 1);
        if (BitField(block.mModulation, 0, 1) == 0) {
            return (across + down + 2) / 4;
        }
        return ((BitField(block.mModulation, 20, 1) == 0 ? across : down) + 1) / 2;
    }

    std::uint32_t mBlockWidth;
    std::uint32_t mColumns;
    std::uint32_t mRows;
    std::vector<PvrtcBlock> mBlocks;
};

/// Fails unless both sides are powers of two.
std::uint64_t PvrtcSize(std::uint32_t width, std::uint32_t height, unsigned bitsPerPixel) {
    if ((width & (width - 1)) != 0 || (height & (height - 1)) != 0) {
        Fail("PVRTC needs sides that are powers of two, found ", width, " by ", height);
    }
    return std::uint64_t{ std::max(width, 32 / bitsPerPixel) } * std::max(height, 2 * kPvrtcBlockHeight) *
           bitsPerPixel / 8;
}

/// Fills `image` from the PvrtcSize() bytes at `blocks`.
void DecodePvrtc(const std::uint8_t *blocks, unsigned bitsPerPixel, Image &image) {
    const PvrtcGrid grid(blocks, bitsPerPixel, image);
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        grid.DecodeRow(y, { &image.At(0, y), image.mWidth });
    }
}

void DecodePlain(const TexelFormat &format, const std::uint8_t *in, Span<Rgba> row) {
    const bool byteChannels = format.HasByteChannels();
    const unsigned pixelBits = format.PixelBits();
    for (Rgba &pixel : row) {
        pixel = { 0, 0, 0, 255 };
        unsigned below = pixelBits;
        for (std::size_t c = 0; c < format.mChannels.size(); ++c) {
            const unsigned bits = format.mBits[c];
            below -= bits;
            const auto value = static_cast<std::uint8_t>(
                    byteChannels ? in[c] : WidenChannel(BitField(Load<std::uint16_t>(in), below, bits), bits, 8));
            switch (format.mChannels[c]) {
            case 'r': pixel[0] = value; break;
            case 'g': pixel[1] = value; break;
            case 'b': pixel[2] = value; break;
            case 'a': pixel[3] = value; break;
            case 'l': pixel = { value, value, value, pixel[3] }; break;
            default: break;
            }
        }
        in += pixelBits / 8;
    }
}

} // namespace

ImageSize StoredTexels::Size() const {
    const std::uint64_t pixels = std::uint64_t{ mWidth } * mHeight;
    kImageLimit.Check(pixels);
    if (pixels == 0) {
        Fail("the image is ", mWidth, " by ", mHeight, " pixels");
    }
    return { mWidth, mHeight };
}

Image StoredTexels::Decode(Bytes file) const {
    const TexelCoding coding = mFormat.mCoding;
    const unsigned bitsPerPixel = coding == TexelCoding::Pvrtc2 ? 2 : 4;
    const std::uint64_t rowSize = std::uint64_t{ Size().mWidth } * mFormat.PixelBits() / 8;
    const std::uint64_t stride = (rowSize + mRowAlignment - 1) / mRowAlignment * mRowAlignment;
    std::uint64_t size = stride * (mHeight - 1) + rowSize;
    if (coding != TexelCoding::Plain) {
        size = coding == TexelCoding::Etc1 ? Etc1Size(mWidth, mHeight) : PvrtcSize(mWidth, mHeight, bitsPerPixel);
    }
    if (mOffset + size > file.size()) {
        FailAtByte(file.size(), "the file ends, but its pixels run to byte ", mOffset + size);
    }
    Image image(mWidth, mHeight);
    const std::uint8_t *const first = file.data() + mOffset;
    switch (coding) {
    case TexelCoding::Plain:
        for (std::uint32_t y = 0; y < mHeight; ++y) {
            DecodePlain(mFormat, first + y * stride, { &image.At(0, y), mWidth });
        }
        break;
    case TexelCoding::Etc1: DecodeEtc1(first, image); break;
    default: DecodePvrtc(first, bitsPerPixel, image); break;
    }
    return image;
}

} // namespace Assimp::Legacy
