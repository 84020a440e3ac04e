// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Ktx.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Images/Mips.h"

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kKtxMagic = "\xABKTX 11\xBB\r\n\x1A\n";
constexpr std::size_t kKtxHeaderSize = 64;
constexpr std::uint32_t kKtxByteOrderMark = 0x04030201;
constexpr std::uint32_t kKtxUnsignedByte = 0x1401;
constexpr std::uint32_t kKtxRgba = 0x1908;
constexpr std::uint32_t kKtxRgba8 = 0x8058;

std::uint32_t KtxField(Bytes file, std::size_t offset) {
    const bool isLittle = Load<std::uint32_t>(&file[kKtxMagic.size()]) == kKtxByteOrderMark;
    return Load<std::uint32_t>(&file[offset], isLittle ? ByteOrder::Little : ByteOrder::Big);
}

TexelFormat KtxFormat(Bytes file) {
    const std::uint32_t id = KtxField(file, 28);
    if ((id == kKtxRgba8 || id == kKtxRgba) && KtxField(file, 16) <= kKtxUnsignedByte) {
        return { TexelCoding::Plain, "rgba", { 8, 8, 8, 8 } };
    }
    switch (id) {
    case 0x8C00:
    case 0x8C02: return { TexelCoding::Pvrtc4 };
    case 0x8C01:
    case 0x8C03: return { TexelCoding::Pvrtc2 };
    case 0x8D64: return { TexelCoding::Etc1 };
    default: FailAtByte(28, "pixel format 0x", Hex(id, 4), " is not supported");
    }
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
    return { KtxFormat(file), KtxField(file, 36), KtxField(file, 40), offset };
}

bool KtxHasMips(Bytes file) {
    return file.size() >= kKtxHeaderSize && KtxField(file, 56) > 1;
}

Buffer EncodeKtx(const Image &image, bool withMips) {
    const std::vector<Image> mips = withMips ? MipsOf(image) : std::vector<Image>();
    const auto levels = static_cast<std::uint32_t>(mips.size() + 1);
    Buffer file(AsBytes(kKtxMagic));
    // After the size: no depth, no array, one face, the levels, and no keys.
    for (const std::uint32_t field : { kKtxByteOrderMark, kKtxUnsignedByte, 1U, kKtxRgba, kKtxRgba8, kKtxRgba,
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
