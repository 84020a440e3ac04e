// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Texels.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Images/Etc1.h"
#include "Legacy/Images/Pvrtc.h"

namespace Assimp::Legacy {
namespace {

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
