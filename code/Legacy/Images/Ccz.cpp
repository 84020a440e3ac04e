// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Ccz.h"

#include "Legacy/Base/Limits.h"

#include <zlib.h>
#include <new>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kCczMagic = "CCZ!";
constexpr std::size_t kCczHeaderSize = 16;

} // namespace

bool IsCcz(Bytes head) {
    return StartsWith(AsText(head), kCczMagic);
}

Buffer UnpackCcz(Bytes file) {
    constexpr std::uint64_t kBestDeflateRatio = 1032;
    if (file.size() < kCczHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    if (const auto method = Load<std::uint16_t, ByteOrder::Big>(&file[4]); method != 0) {
        FailAtByte(4, "compression method ", method, " is not supported");
    }
    const auto stated = Load<std::uint32_t, ByteOrder::Big>(&file[12]);
    kInflatedSizeLimit.Check(stated);
    const Bytes packed = file.From(kCczHeaderSize);
    Buffer content;
    uLongf size = stated;
    if (stated == 0 || stated > kBestDeflateRatio * packed.size() ||
            uncompress(content.Reserve(stated), &size, packed.data(), static_cast<uLong>(packed.size())) != Z_OK) {
        FailAtByte(kCczHeaderSize, "expected zlib data that inflates to ", stated, " bytes");
    }
    content.Extend(size);
    return content;
}

Buffer PackCcz(Bytes content) {
    constexpr std::uint32_t kZlibAndVersion2 = 2;
    Buffer file(AsBytes(kCczMagic));
    for (const std::uint32_t field : { kZlibAndVersion2, 0U, static_cast<std::uint32_t>(content.size()) }) {
        file.Put<ByteOrder::Big>(field);
    }
    uLongf size = compressBound(static_cast<uLong>(content.size()));
    if (compress(file.Reserve(size), &size, content.data(), static_cast<uLong>(content.size())) != Z_OK) {
        throw std::bad_alloc();
    }
    file.Extend(size);
    return file;
}

} // namespace Assimp::Legacy
