// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/IO/Gzip.h"
#include "Legacy/IO/Publisher.h"

#include <assimp/IOStream.hpp>

#include <algorithm>
#include <filesystem>

namespace Assimp::Legacy {
namespace {

namespace fs = std::filesystem;

/// Lets a reader put an end mark after a large file without moving it. A small one is cheap to move, and gets none.
constexpr std::size_t kRoomAfterFile = 64;

} // namespace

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

void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content) {
    Publisher publisher(io, path);
    publisher.SetModel(Buffer(content));
    publisher.Publish();
}

Buffer PackModel(const std::string &path, Buffer content) {
    if (!EndsWithAnyCase(path, ".gz")) {
        return content;
    }
    kInflatedSizeLimit.Check(content.size());
    return Gzip(content);
}

} // namespace Assimp::Legacy
