// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/IO/Gzip.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/IOStream.hpp>

#include <algorithm>
#include <filesystem>
#include <random>
#include <typeinfo>

namespace Assimp::Legacy {
namespace {

namespace fs = std::filesystem;

/// Lets a reader put an end mark after a large file without moving it. A small one is cheap to move, and gets none.
constexpr std::size_t kRoomAfterFile = 64;

struct CloseStream {
    IOSystem *mIO;
    void operator()(IOStream *stream) const { mIO->Close(stream); }
};

using Stream = std::unique_ptr<IOStream, CloseStream>;

bool IsPlainDisk(const IOSystem &io) {
    return typeid(io) == typeid(DefaultIOSystem);
}

/// Returns the cause of a failure, or null.
const char *TryToWrite(IOSystem &io, const std::string &path, Bytes content) {
    const Stream stream(io.Open(path.c_str(), "wb"), { &io });
    if (!stream) {
        return "it cannot be opened for writing";
    }
    // Flush() and Close() report nothing, but a seek flushes too and does.
    const bool seeks =
            dynamic_cast<DefaultIOSystem *>(&io) != nullptr && stream->Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS;
    const bool written = content.empty() || stream->Write(content.data(), 1, content.size()) == content.size();
    return written && (!seeks || stream->Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS) ? nullptr : "a write failed";
}

const char *TryToReplaceOnDisk(IOSystem &io, const fs::path &path, Bytes content) {
    std::error_code error;
    const fs::file_status old = fs::status(path, error);
    const fs::path target = fs::exists(old) ? fs::canonical(path) : path;
    if (fs::exists(old) && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
        return "it is read-only";
    }
    std::random_device random;
    const fs::path draft = target.parent_path() / Concat('.', Hex(random(), 8), Hex(random(), 8), ".part");
    const char *failure = TryToWrite(io, draft.u8string(), content);
    if (failure == nullptr && fs::file_size(draft, error) != content.size()) {
        failure = "a write failed";
    }
    if (failure == nullptr) {
        if (fs::exists(old)) {
            fs::permissions(draft, old.permissions(), error);
        }
        fs::rename(draft, target, error);
        failure = error ? "it cannot be replaced" : nullptr;
    }
    if (failure != nullptr) {
        fs::remove(draft, error);
    }
    return failure;
}

const char *TryToOverwrite(IOSystem &io, const std::string &path, Bytes content) {
    std::optional<Buffer> old;
    try {
        old = ReadWholeFile(io, path);
    } catch (const Error &) {
        return TryToWrite(io, path, content); // An IOSystem may be write-only.
    }
    const char *const failure = TryToWrite(io, path, content);
    if (failure != nullptr) {
        TryToWrite(io, path, *old);
    }
    return failure;
}

} // namespace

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

Buffer UnpackModel(Buffer content) {
    if (IsGzip(content)) {
        content = Gunzip(content);
    }
    if (content.empty()) {
        Fail("the file is empty");
    }
    return content;
}

bool IsTaken(IOSystem &io, const std::string &path) {
    std::error_code error;
    const bool onDisk =
            dynamic_cast<DefaultIOSystem *>(&io) != nullptr && fs::exists(fs::symlink_status(fs::u8path(path), error));
    return onDisk || io.Exists(path.c_str());
}

void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content) {
    std::error_code error;
    const fs::path onDisk = fs::u8path(path);
    const fs::file_status status = fs::status(onDisk, error);
    const char *failure = nullptr;
    if (IsPlainDisk(io)) {
        const bool special = fs::exists(status) && !fs::is_regular_file(status);
        failure = special ? TryToWrite(io, path, content) : TryToReplaceOnDisk(io, onDisk, content);
    } else if (!io.Exists(path.c_str())) {
        failure = TryToWrite(io, path, content);
    } else if (dynamic_cast<DefaultIOSystem *>(&io) != nullptr && fs::is_regular_file(status)) {
        failure = TryToReplaceOnDisk(io, onDisk, content);
    } else {
        failure = TryToOverwrite(io, path, content);
    }
    if (failure != nullptr) {
        Fail("cannot write ", Quote(path), ": ", failure);
    }
}

void WriteFiles(IOSystem &io, const std::vector<SideFile> &files) {
    for (const SideFile &file : files) {
        WriteWholeFile(io, file.mPath, file.mContent);
    }
}

Buffer PackModel(const std::string &path, Buffer content) {
    if (!EndsWithAnyCase(path, ".gz")) {
        return content;
    }
    kInflatedSizeLimit.Check(content.size());
    return Gzip(content);
}

} // namespace Assimp::Legacy
