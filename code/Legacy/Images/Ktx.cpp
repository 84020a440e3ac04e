// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Ktx.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Images/Scaling.h"

namespace Assimp::Legacy {
namespace {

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

bool IsKtx(Bytes head) {
    return StartsWith(AsText(head), kKtxMagic);
}

StoredTexels TexelsOfKtx(Bytes file) {
    if (file.size() < kKtxHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    // The keys, and then the length of the level, come before the pixels.
    const std::uint64_t offset = std::uint64_t{ KtxField(file, 60) } + kKtxHeaderSize + sizeof(std::uint32_t);
    return { KtxFormat(file), KtxField(file, 36), KtxField(file, 40), offset, kKtxRowAlignment };
}

PictureForm FormOfKtx(Bytes file) {
    PictureForm form{ Container::Ktx };
    if (file.size() >= kKtxHeaderSize) {
        form.mHasMips = KtxField(file, 56) > 1;
        form.mIsSrgb = KtxField(file, 28) == kKtxSrgb8 || KtxField(file, 28) == kKtxSrgb8Alpha8;
    }
    return form;
}

Buffer EncodeKtx(const Image &image, const PictureForm &form) {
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
