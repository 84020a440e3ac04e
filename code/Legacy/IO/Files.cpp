// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/IOStream.hpp>

#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <typeinfo>

namespace Assimp::Legacy {
namespace {

namespace fs = std::filesystem;

const IOSystem &Innermost(const IOSystem &io) {
    const auto *const forwarding = dynamic_cast<const ForwardingIO *>(&io);
    return forwarding != nullptr ? Innermost(forwarding->Inner()) : io;
}

// The gzip container.

constexpr int kGzipWindowBits = MAX_WBITS + 16;
constexpr std::size_t kZlibChunk = std::size_t{ 1 } << 18;

using ZlibEnd = std::unique_ptr<z_stream, int (*)(z_streamp)>;

/// Runs `step` once on the next part of `input`, which it shortens by what was used. Returns zlib's status.
template <class Step>
int Pump(z_stream &stream, Bytes &input, Buffer &output, Step step) {
    stream.next_in = const_cast<Bytef *>(input.data());
    stream.avail_in = static_cast<uInt>(std::min(input.size(), kZlibChunk));
    stream.next_out = output.Reserve(kZlibChunk);
    stream.avail_out = kZlibChunk;
    const int status = step();
    if (status == Z_MEM_ERROR) {
        throw std::bad_alloc();
    }
    input = input.From(static_cast<std::size_t>(stream.next_in - input.data()));
    output.Commit(stream.next_out);
    return status;
}

/// What disks, tapes and modem protocols fill a last block with, or a transfer as text adds.
bool IsPadding(Bytes rest) {
    constexpr std::string_view kFillers("\0\x1A\r\n \xE5\xF6\xFF", 8);
    return AsText(rest).find_first_not_of(kFillers) == std::string_view::npos;
}

/// Hands the inflated bytes to `take`, piece by piece, until they end or it returns false.
template <class Take>
void Inflate(Bytes packed, Take take) {
    z_stream stream{};
    if (inflateInit2(&stream, kGzipWindowBits) != Z_OK) {
        throw std::bad_alloc();
    }
    const ZlibEnd end(&stream, inflateEnd);
    Buffer piece;
    for (Bytes rest = packed;; piece.Commit(piece.data())) {
        const int status = Pump(stream, rest, piece, [&] { return inflate(&stream, Z_NO_FLUSH); });
        const std::size_t offset = packed.size() - rest.size();
        if (!take(Bytes(piece))) {
            return;
        }
        if (status == Z_STREAM_END && IsGzip(rest)) {
            inflateReset(&stream);
        } else if (status == Z_STREAM_END) {
            if (!IsPadding(rest)) {
                FailAtByte(offset, "expected the end of the gzip file, found more data");
            }
            return;
        } else if (status != Z_OK) {
            FailAtByte(offset, "the gzip data is ", status == Z_BUF_ERROR ? "cut short" : "damaged");
        }
    }
}

/// Lets a reader put an end mark after a large file without moving it. A small one is cheap to move, and gets none.
constexpr std::size_t kRoomAfterFile = 64;

} // namespace

std::string AsDiskName(const std::string &name) {
    return std::is_same_v<fs::path::value_type, char> ? name : ToUtf8(name);
}

bool IsDisk(const IOSystem &io) {
    return dynamic_cast<const DefaultIOSystem *>(&Innermost(io)) != nullptr;
}

bool IsPlainDisk(const IOSystem &io) {
    const IOSystem &innermost = Innermost(io);
    return typeid(innermost) == typeid(DefaultIOSystem);
}

bool FileExists(const IOSystem &io, const std::string &path) {
    std::error_code error;
    if (IsPlainDisk(io) && !std::filesystem::exists(std::filesystem::u8path(AsDiskName(path)), error)) {
        return false;
    }
    return io.Exists(path.c_str());
}

bool IsGzip(Bytes bytes) {
    return StartsWith(AsText(bytes), "\x1F\x8B");
}

Buffer Gunzip(Bytes packed) {
    // The trailer's size may be false, so measure first.
    std::size_t size = 0;
    Inflate(packed, [&](Bytes piece) {
        size += piece.size();
        kInflatedSizeLimit.Check(std::min<std::uint64_t>(size, kInflatedSizeLimit.mMost + 1));
        return true;
    });
    Buffer plain;
    plain.Reserve(size);
    Inflate(packed, [&](Bytes piece) {
        plain.Append(piece);
        return true;
    });
    return plain;
}

Buffer GunzipHead(Bytes packed, std::size_t count) {
    Buffer head;
    try {
        Inflate(packed, [&](Bytes piece) {
            head.Append(piece.Slice(0, std::min(piece.size(), count - head.size())));
            return head.size() < count;
        });
    } catch (const Error &) {
        return head;
    }
    return head;
}

Buffer Gzip(Bytes plain) {
    constexpr int kMemoryLevel = 8;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindowBits, kMemoryLevel, Z_DEFAULT_STRATEGY) !=
            Z_OK) {
        throw std::bad_alloc();
    }
    const ZlibEnd end(&stream, deflateEnd);
    Buffer packed;
    const auto step = [&] { return deflate(&stream, plain.size() <= kZlibChunk ? Z_FINISH : Z_NO_FLUSH); };
    while (Pump(stream, plain, packed, step) != Z_STREAM_END) {
    }
    return packed;
}

void CloseStream::operator()(IOStream *stream) const {
    mIO->Close(stream);
}

Buffer ReadWholeFile(IOSystem &io, const std::string &path, std::size_t most) {
    std::error_code error;
    if (IsPlainDisk(io) && fs::is_directory(fs::u8path(path), error)) {
        Fail(Quote(path), " is a folder");
    }
    const Stream stream(io.Open(path.c_str(), "rb"), { &io });
    if (!stream) {
        Fail("cannot open ", Quote(path));
    }
    const std::size_t size = std::min(stream->FileSize(), most);
    Buffer content;
    content.Reserve(size + std::min(size / 1024, kRoomAfterFile));
    std::uint8_t *const first = content.Extend(size);
    for (std::size_t done = 0; done < size;) {
        const std::size_t count = stream->Read(first + done, 1, size - done);
        if (count == 0 || count > size - done) {
            FailAtByte(done, "a read of ", Quote(path), " failed");
        }
        done += count;
    }
    return content;
}

std::optional<Buffer> TryToReadWholeFile(IOSystem &io, const std::string &path) {
    try {
        return ReadWholeFile(io, path);
    } catch (const Error &) {
        return std::nullopt;
    }
}

Buffer UnpackModel(Buffer content) {
    if (IsGzip(content)) {
        content = Gunzip(content);
    }
    if (content.empty()) {
        Fail("the file is empty");
    }
    return content;
}

} // namespace Assimp::Legacy
