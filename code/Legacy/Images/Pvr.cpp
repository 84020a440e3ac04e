// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Pvr.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Images/Etc1.h"
#include "Legacy/Images/Pvrtc.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kPvrMagic = "PVR\3";
constexpr std::size_t kPvrHeaderSize = 52;
constexpr std::size_t kOldestPvrHeaderSize = 44;

enum class PvrCoding { Plain, Pvrtc2, Pvrtc4, Etc1 };

struct PvrFormat {
    PvrCoding mCoding = PvrCoding::Plain;
    std::string_view mChannels = {}; ///< For Plain: letters of "rgbalx", in the order stored.
    std::array<unsigned, 4> mBits = {};

    unsigned PixelBits() const { return std::accumulate(mBits.begin(), mBits.end(), 0U); }
    bool HasByteChannels() const {
        return std::all_of(mBits.begin(), mBits.begin() + mChannels.size(), [](unsigned bits) { return bits == 8; });
    }
};

struct PvrHeader {
    PvrFormat mFormat;
    std::uint32_t mWidth;
    std::uint32_t mHeight;
    std::uint64_t mPixelOffset;
};

std::uint32_t PvrField(Bytes file, std::size_t offset) {
    return Load<std::uint32_t>(&file[offset]);
}

PvrFormat LegacyPvrFormat(std::uint32_t flags) {
    constexpr std::uint32_t kTwiddled = 0x200;
    const std::uint32_t id = BitField(flags, 0, 8);
    if (id == 0x0C || id == 0x18) {
        return { PvrCoding::Pvrtc2 };
    }
    if (id == 0x0D || id == 0x19) {
        return { PvrCoding::Pvrtc4 };
    }
    if ((flags & kTwiddled) != 0) {
        FailAtByte(16, "twiddled pixels are supported only in PVRTC");
    }
    switch (id) {
    case 0x10: return { PvrCoding::Plain, "rgba", { 4, 4, 4, 4 } };
    case 0x11: return { PvrCoding::Plain, "rgba", { 5, 5, 5, 1 } };
    case 0x12: return { PvrCoding::Plain, "rgba", { 8, 8, 8, 8 } };
    case 0x13: return { PvrCoding::Plain, "rgb", { 5, 6, 5 } };
    case 0x15: return { PvrCoding::Plain, "rgb", { 8, 8, 8 } };
    case 0x16: return { PvrCoding::Plain, "l", { 8 } };
    case 0x17: return { PvrCoding::Plain, "la", { 8, 8 } };
    case 0x1A: return { PvrCoding::Plain, "bgra", { 8, 8, 8, 8 } };
    case 0x1B: return { PvrCoding::Plain, "a", { 8 } };
    case 0x36: return { PvrCoding::Etc1 };
    default: FailAtByte(16, "pixel format 0x", Hex(id, 2), " is not supported");
    }
}

PvrFormat Version3Format(Bytes file) {
    if (PvrField(file, 12) == 0) {
        switch (const std::uint32_t id = PvrField(file, 8)) {
        case 0:
        case 1: return { PvrCoding::Pvrtc2 };
        case 2:
        case 3: return { PvrCoding::Pvrtc4 };
        case 6: return { PvrCoding::Etc1 };
        default: FailAtByte(8, "pixel format ", id, " is not supported");
        }
    }
    PvrFormat format{ PvrCoding::Plain, TextInField(file.Slice(8, 4)) };
    const Bytes bits = file.Slice(12, format.mChannels.size());
    std::copy(bits.begin(), bits.end(), format.mBits.begin());
    const bool known = !bits.empty() && format.mChannels.find_first_not_of("rgbalx") == std::string_view::npos &&
                       std::all_of(bits.begin(), bits.end(), [](unsigned width) { return width >= 1 && width <= 8; });
    if (!known || !(format.HasByteChannels() || format.PixelBits() == 16)) {
        FailAtByte(8, "pixel format ", Quote(format.mChannels), " with bits ", Join(bits), " is not supported");
    }
    // The even types below 12 are the unsigned integers.
    if (const std::uint32_t type = PvrField(file, 20); type >= 12 || type % 2 != 0) {
        FailAtByte(20, "channel type ", type, " is not supported");
    }
    return format;
}

PvrHeader ReadPvrHeader(Bytes file) {
    if (StartsWith(AsText(file), "\3RVP")) {
        FailAtByte(0, "big-endian PVR files are not supported");
    }
    if (!IsPvr(file)) {
        FailAtByte(0, "expected a PVR header");
    }
    if (!StartsWith(AsText(file), kPvrMagic)) {
        return { LegacyPvrFormat(PvrField(file, 16)), PvrField(file, 8), PvrField(file, 4), PvrField(file, 0) };
    }
    if (file.size() < kPvrHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    return { Version3Format(file), PvrField(file, 28), PvrField(file, 24),
        std::uint64_t{ kPvrHeaderSize } + PvrField(file, 48) };
}

void DecodePlain(const PvrFormat &format, const std::uint8_t *in, Image &image) {
    const bool byteChannels = format.HasByteChannels();
    const unsigned pixelBits = format.PixelBits();
    for (Rgba &pixel : image.mPixels) {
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

bool IsPvr(Bytes head) {
    if (StartsWith(AsText(head), kPvrMagic)) {
        return true;
    }
    return head.size() >= kOldestPvrHeaderSize &&
           (PvrField(head, 0) == kOldestPvrHeaderSize ||
                   (PvrField(head, 0) == kPvrHeaderSize && StartsWith(AsText(head.From(44)), "PVR!")));
}

std::uint64_t PvrPixelCount(Bytes head) {
    const PvrHeader header = ReadPvrHeader(head);
    const std::uint64_t pixels = std::uint64_t{ header.mWidth } * header.mHeight;
    kImageLimit.Check(pixels);
    if (pixels == 0) {
        Fail("the image is ", header.mWidth, " by ", header.mHeight, " pixels");
    }
    return pixels;
}

Image DecodePvr(Bytes file) {
    const std::uint64_t pixels = PvrPixelCount(file);
    const auto [format, width, height, offset] = ReadPvrHeader(file);
    const unsigned bitsPerPixel = format.mCoding == PvrCoding::Pvrtc2 ? 2 : 4;
    std::uint64_t size = pixels * format.PixelBits() / 8;
    if (format.mCoding != PvrCoding::Plain) {
        size = format.mCoding == PvrCoding::Etc1 ? Etc1Size(width, height) : PvrtcSize(width, height, bitsPerPixel);
    }
    if (offset + size > file.size()) {
        FailAtByte(file.size(), "the file ends, but its pixels run to byte ", offset + size);
    }
    Image image(width, height);
    const std::uint8_t *const first = file.data() + offset;
    switch (format.mCoding) {
    case PvrCoding::Plain: DecodePlain(format, first, image); break;
    case PvrCoding::Etc1: DecodeEtc1(first, image); break;
    default: DecodePvrtc(first, bitsPerPixel, image); break;
    }
    return image;
}

Buffer EncodePvr(const Image &image) {
    Buffer file(AsBytes(kPvrMagic));
    file.Put(std::uint32_t{ 0 });
    file.Append(AsBytes("rgba\x08\x08\x08\x08"));
    // Colour space, channel type, the size, then one slice, array member, face and level, and no metadata.
    for (const std::uint32_t field : { 0U, 0U, image.mHeight, image.mWidth, 1U, 1U, 1U, 1U, 0U }) {
        file.Put(field);
    }
    for (const Rgba &pixel : image.mPixels) {
        file.Append(pixel);
    }
    return file;
}

} // namespace Assimp::Legacy
