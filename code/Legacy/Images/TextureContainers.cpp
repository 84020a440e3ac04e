// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/TextureContainers.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Images/Image.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kPvrMagic = "PVR\3";
constexpr std::size_t kPvrHeaderSize = 52;
constexpr std::size_t kOldestPvrHeaderSize = 44;
constexpr std::uint32_t kPvrPremultipliedFlag = 2;
constexpr std::uint32_t kPvrSrgb = 1;
constexpr std::uint32_t kLegacyPvrFlippedFlag = 0x10000;

/// The start of the metadata entry on orientation: its owner, its key and its length. A byte for each axis follows.
constexpr std::string_view kPvrOrientationEntry{ "PVR\3\3\0\0\0\3\0\0\0", 12 };
constexpr std::string_view kPvrBottomRowFirst{ "\0\2\0", 3 };

std::uint32_t PvrField(Bytes file, std::size_t offset) {
    return Load<std::uint32_t>(&file[offset]);
}

TexelFormat LegacyPvrFormat(std::uint32_t flags) {
    constexpr std::uint32_t kTwiddled = 0x200;
    const std::uint32_t id = BitField(flags, 0, 8);
    if (id == 0x0C || id == 0x18) {
        return { TexelCoding::Pvrtc2 };
    }
    if (id == 0x0D || id == 0x19) {
        return { TexelCoding::Pvrtc4 };
    }
    if ((flags & kTwiddled) != 0) {
        FailAtByte(16, "twiddled pixels are supported only in PVRTC");
    }
    switch (id) {
    case 0x10: return { TexelCoding::Plain, "rgba", { 4, 4, 4, 4 } };
    case 0x11: return { TexelCoding::Plain, "rgba", { 5, 5, 5, 1 } };
    case 0x12: return { TexelCoding::Plain, "rgba", { 8, 8, 8, 8 } };
    case 0x13: return { TexelCoding::Plain, "rgb", { 5, 6, 5 } };
    case 0x15: return { TexelCoding::Plain, "rgb", { 8, 8, 8 } };
    case 0x16: return { TexelCoding::Plain, "l", { 8 } };
    case 0x17: return { TexelCoding::Plain, "la", { 8, 8 } };
    case 0x1A: return { TexelCoding::Plain, "bgra", { 8, 8, 8, 8 } };
    case 0x1B: return { TexelCoding::Plain, "a", { 8 } };
    case 0x36: return { TexelCoding::Etc1 };
    default: FailAtByte(16, "pixel format 0x", Hex(id, 2), " is not supported");
    }
}

TexelFormat Version3Format(Bytes file) {
    if (PvrField(file, 12) == 0) {
        switch (const std::uint32_t id = PvrField(file, 8)) {
        case 0:
        case 1: return { TexelCoding::Pvrtc2 };
        case 2:
        case 3: return { TexelCoding::Pvrtc4 };
        case 6: return { TexelCoding::Etc1 };
        default: FailAtByte(8, "pixel format ", id, " is not supported");
        }
    }
    TexelFormat format{ TexelCoding::Plain, TextInField(file.Slice(8, 4)) };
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

bool SaysBottomRowFirst(Bytes file) {
    const std::string_view metadata = AsText(file).substr(kPvrHeaderSize, PvrField(file, 48));
    const std::size_t entry = metadata.find(kPvrOrientationEntry);
    const std::string_view axes =
            entry == std::string_view::npos ? "" : metadata.substr(entry + kPvrOrientationEntry.size());
    return axes.size() > 1 && axes[1] != 0;
}

void AppendLevels(Buffer &file, const Image &top, const std::vector<Image> &mips) {
    file.Append(top.AsRgba8888());
    for (const Image &level : mips) {
        file.Append(level.AsRgba8888());
    }
}

// Khronos' KTX 1 texture files.

constexpr std::string_view kKtxMagic = "\xABKTX 11\xBB\r\n\x1A\n";
constexpr std::size_t kKtxHeaderSize = 64;
constexpr std::uint32_t kKtxByteOrderMark = 0x04030201;
constexpr std::uint32_t kKtxUnsignedByte = 0x1401;
constexpr std::uint32_t kKtxRgb = 0x1907;
constexpr std::uint32_t kKtxRgba = 0x1908;
constexpr std::uint32_t kKtxRgba8 = 0x8058;
constexpr std::uint32_t kKtxSrgb8 = 0x8C41;
constexpr std::uint32_t kKtxSrgb8Alpha8 = 0x8C43;
constexpr unsigned kKtxRowAlignment = 4;

/// Pixels that are not compressed are laid out as OpenGL's format and type say, whatever the internal format is.
struct KtxLayout {
    std::uint32_t mFormat;
    std::uint32_t mType;
    TexelFormat mTexels;
};

constexpr std::array<KtxLayout, 10> kKtxLayouts{ {
        { kKtxRgba, kKtxUnsignedByte, { TexelCoding::Plain, "rgba", { 8, 8, 8, 8 } } },
        { 0x80E1, kKtxUnsignedByte, { TexelCoding::Plain, "bgra", { 8, 8, 8, 8 } } },
        { kKtxRgb, kKtxUnsignedByte, { TexelCoding::Plain, "rgb", { 8, 8, 8 } } },
        { 0x80E0, kKtxUnsignedByte, { TexelCoding::Plain, "bgr", { 8, 8, 8 } } },
        { 0x1906, kKtxUnsignedByte, { TexelCoding::Plain, "a", { 8 } } },
        { 0x1909, kKtxUnsignedByte, { TexelCoding::Plain, "l", { 8 } } },
        { 0x190A, kKtxUnsignedByte, { TexelCoding::Plain, "la", { 8, 8 } } },
        { kKtxRgba, 0x8033, { TexelCoding::Plain, "rgba", { 4, 4, 4, 4 } } },
        { kKtxRgba, 0x8034, { TexelCoding::Plain, "rgba", { 5, 5, 5, 1 } } },
        { kKtxRgb, 0x8363, { TexelCoding::Plain, "rgb", { 5, 6, 5 } } },
} };

bool IsLittleEndianKtx(Bytes file) {
    return Load<std::uint32_t>(&file[kKtxMagic.size()]) == kKtxByteOrderMark;
}

std::uint32_t KtxField(Bytes file, std::size_t offset) {
    return Load<std::uint32_t>(&file[offset], IsLittleEndianKtx(file) ? ByteOrder::Little : ByteOrder::Big);
}

TexelFormat PlainKtxFormat(Bytes file) {
    // Some writers leave these two at 0, as is right only for compressed pixels.
    const std::uint32_t type = KtxField(file, 16) != 0 ? KtxField(file, 16) : kKtxUnsignedByte;
    const std::uint32_t format = KtxField(file, 24) != 0 ? KtxField(file, 24) : kKtxRgba;
    for (const KtxLayout &layout : kKtxLayouts) {
        if (layout.mFormat == format && layout.mType == type && (type == kKtxUnsignedByte || IsLittleEndianKtx(file))) {
            return layout.mTexels;
        }
    }
    FailAtByte(24, "pixel format 0x", Hex(format, 4), " of type 0x", Hex(type, 4), " is not supported");
}

TexelFormat KtxFormat(Bytes file) {
    const std::uint32_t id = KtxField(file, 28);
    switch (id) {
    case 0x8C00:
    case 0x8C02: return { TexelCoding::Pvrtc4 };
    case 0x8C01:
    case 0x8C03: return { TexelCoding::Pvrtc2 };
    case 0x8D64: return { TexelCoding::Etc1 };
    default: break;
    }
    if (KtxField(file, 16) == 0 && id != kKtxRgba8 && id != kKtxRgba) {
        FailAtByte(28, "pixel format 0x", Hex(id, 4), " is not supported");
    }
    return PlainKtxFormat(file);
}

void AppendKtxLevel(Buffer &file, const Image &level) {
    file.Put(static_cast<std::uint32_t>(level.AsRgba8888().size()));
    file.Append(level.AsRgba8888());
}

} // namespace

bool IsLegacyPvr(Bytes head) {
    return head.size() >= kOldestPvrHeaderSize &&
           (PvrField(head, 0) == kOldestPvrHeaderSize ||
                   (PvrField(head, 0) == kPvrHeaderSize && StartsWith(AsText(head.From(44)), "PVR!")));
}

bool IsPvr(Bytes head) {
    return StartsWith(AsText(head), kPvrMagic) || IsLegacyPvr(head);
}

StoredTexels TexelsOfPvr(Bytes file) {
    if (StartsWith(AsText(file), "\3RVP")) {
        FailAtByte(0, "big-endian PVR files are not supported");
    }
    if (!IsPvr(file)) {
        FailAtByte(0, "expected a PVR header");
    }
    if (IsLegacyPvr(file)) {
        return { LegacyPvrFormat(PvrField(file, 16)), PvrField(file, 8), PvrField(file, 4), PvrField(file, 0) };
    }
    if (file.size() < kPvrHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    return { Version3Format(file), PvrField(file, 28), PvrField(file, 24),
        std::uint64_t{ kPvrHeaderSize } + PvrField(file, 48) };
}

ImageFormat FormOfPvr(Bytes file) {
    ImageFormat form{ IsLegacyPvr(file) ? Container::LegacyPvr : Container::Pvr3 };
    if (form.mContainer == Container::LegacyPvr) {
        form.mHasMips = PvrField(file, 12) > 0;
        form.mIsFlipped = (PvrField(file, 16) & kLegacyPvrFlippedFlag) != 0;
    } else if (file.size() >= kPvrHeaderSize) {
        form.mHasMips = PvrField(file, 44) > 1;
        form.mIsPremultiplied = (PvrField(file, 4) & kPvrPremultipliedFlag) != 0;
        form.mIsSrgb = PvrField(file, 16) == kPvrSrgb;
        form.mIsFlipped = SaysBottomRowFirst(file);
    }
    return form;
}

Buffer EncodePvr(const Image &image, const ImageFormat &form) {
    const std::vector<Image> mips = form.mHasMips ? MipsOf(image) : std::vector<Image>();
    const auto levels = static_cast<std::uint32_t>(mips.size() + 1);
    const std::string metadata = form.mIsFlipped ? Concat(kPvrOrientationEntry, kPvrBottomRowFirst) : "";
    Buffer file(AsBytes(kPvrMagic));
    file.Put(form.mIsPremultiplied ? kPvrPremultipliedFlag : 0U);
    file.Append(AsBytes("rgba\x08\x08\x08\x08"));
    // Colour space, channel type, the size, then one slice, array member and face, the levels, and the metadata.
    for (const std::uint32_t field : { form.mIsSrgb ? kPvrSrgb : 0U, 0U, image.mHeight, image.mWidth, 1U, 1U, 1U,
                 levels, static_cast<std::uint32_t>(metadata.size()) }) {
        file.Put(field);
    }
    file.Append(AsBytes(metadata));
    AppendLevels(file, image, mips);
    return file;
}

Buffer EncodeLegacyPvr(const Image &image, const ImageFormat &form) {
    constexpr std::uint32_t kRgba8888WithAlpha = 0x8012;
    constexpr std::uint32_t kHasMips = 0x100;
    const std::vector<Image> mips = form.mHasMips ? MipsOf(image) : std::vector<Image>();
    Buffer file;
    AppendLevels(file, image, mips);
    const std::uint32_t flags =
            kRgba8888WithAlpha | (mips.empty() ? 0 : kHasMips) | (form.mIsFlipped ? kLegacyPvrFlippedFlag : 0);
    Buffer header;
    // After the length of the pixels come the bits in each, and the masks of red, green, blue and alpha.
    for (const std::uint32_t field :
            { std::uint32_t{ kPvrHeaderSize }, image.mHeight, image.mWidth, static_cast<std::uint32_t>(mips.size()),
                    flags, static_cast<std::uint32_t>(file.size()), 32U, 0xFFU, 0xFF00U, 0xFF0000U, 0xFF000000U }) {
        header.Put(field);
    }
    header.Append(AsBytes("PVR!"));
    header.Put(std::uint32_t{ 1 });
    file.Prepend(header);
    return file;
}

bool IsKtx(Bytes head) {
    return StartsWith(AsText(head), kKtxMagic);
}

StoredTexels TexelsOfKtx(Bytes file) {
    if (file.size() < kKtxHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    // The keys, and then the length of the level, come before the pixels.
    const std::uint64_t offset = std::uint64_t{ KtxField(file, 60) } + kKtxHeaderSize + sizeof(std::uint32_t);
    StoredTexels texels{ KtxFormat(file), KtxField(file, 36), KtxField(file, 40), offset, kKtxRowAlignment };
    // Some programs leave out the padding of rows, which the length then shows.
    const std::uint64_t unpadded = texels.Size().PixelCount() * texels.mFormat.PixelBits() / 8;
    if (offset <= file.size() && KtxField(file, static_cast<std::size_t>(offset) - sizeof(std::uint32_t)) == unpadded) {
        texels.mRowAlignment = 1;
    }
    return texels;
}

ImageFormat FormOfKtx(Bytes file) {
    ImageFormat form{ Container::Ktx };
    if (file.size() >= kKtxHeaderSize) {
        form.mHasMips = KtxField(file, 56) > 1;
        form.mIsSrgb = KtxField(file, 28) == kKtxSrgb8 || KtxField(file, 28) == kKtxSrgb8Alpha8;
    }
    return form;
}

Buffer EncodeKtx(const Image &image, const ImageFormat &form) {
    const std::vector<Image> mips = form.mHasMips ? MipsOf(image) : std::vector<Image>();
    const auto levels = static_cast<std::uint32_t>(mips.size() + 1);
    const std::uint32_t internalFormat = form.mIsSrgb ? kKtxSrgb8Alpha8 : kKtxRgba8;
    Buffer file(AsBytes(kKtxMagic));
    // After the size: no depth, no array, one face, the levels, and no keys.
    for (const std::uint32_t field : { kKtxByteOrderMark, kKtxUnsignedByte, 1U, kKtxRgba, internalFormat, kKtxRgba,
                 image.mWidth, image.mHeight, 0U, 0U, 1U, levels, 0U }) {
        file.Put(field);
    }
    AppendKtxLevel(file, image);
    for (const Image &level : mips) {
        AppendKtxLevel(file, level);
    }
    return file;
}

} // namespace Assimp::Legacy
