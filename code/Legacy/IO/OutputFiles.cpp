// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/OutputFiles.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/IO/Files.h"

#include <assimp/IOStream.hpp>

#include <cerrno>
#include <system_error>

namespace Assimp::Legacy {
namespace {

/// What ExportToBlob calls its output. BlobIOSystem.h names it, but links into only one file of a program.
constexpr const char *kBlobPath = "$blobfile";

} // namespace

bool OutputFiles::IsForBlob() const {
    return mPath == kBlobPath;
}

std::string OutputFiles::BlobPathOf(const std::string &name) {
    // Assimp names a blob by what follows the first dot, unless the blobs have been given a name of their own.
    return StartsWith(name, kBlobPath) ? name : Concat(kBlobPath, '.', name);
}

Buffer PackModel(const std::string &path, Buffer content) {
    if (!EndsWithAnyCase(path, ".gz")) {
        return content;
    }
    kInflatedSizeLimit.Check(content.size());
    return Gzip(content);
}

std::optional<std::string> TryToWrite(IOSystem &io, const std::string &path, Bytes content) {
    const auto causeOr = [&](const char *vaguely) {
        return errno != 0 && IsDisk(io) ? std::generic_category().message(errno) : vaguely;
    };
    errno = 0;
    const Stream stream(io.Open(path.c_str(), "wb"), { &io });
    if (!stream) {
        return causeOr("it cannot be opened for writing");
    }
    // Flush() and Close() report nothing, but a seek flushes too and does.
    const bool seeks = IsDisk(io) && stream->Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS;
    errno = 0;
    const bool isWritten = content.empty() || stream->Write(content.data(), 1, content.size()) == content.size();
    if (!isWritten || (seeks && stream->Seek(0, aiOrigin_CUR) != aiReturn_SUCCESS)) {
        return causeOr("a write failed");
    }
    return std::nullopt;
}

} // namespace Assimp::Legacy
