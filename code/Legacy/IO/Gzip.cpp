// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Gzip.h"

#include "Legacy/Base/Limits.h"

#include <zlib.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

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

} // namespace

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

} // namespace Assimp::Legacy
