// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whole files, read and written through an IOSystem.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <optional>
#include <string>
#include <vector>

namespace Assimp {
class IOStream;
class IOSystem;
} // namespace Assimp

namespace Assimp::Legacy {

/// A file that goes beside the exported one, such as a texture.
struct SideFile {
    std::string mPath; ///< From the folder of the exported file.
    Buffer mContent;
};

struct CloseStream {
    IOSystem *mIO;
    void operator()(IOStream *stream) const;
};

using Stream = std::unique_ptr<IOStream, CloseStream>;

/// The file's bytes, or its first `most`. Fails if it cannot be opened or a read falls short.
Buffer ReadWholeFile(IOSystem &io, const std::string &path, std::size_t most = SIZE_MAX);

/// The same, but nothing in place of a failure.
std::optional<Buffer> TryToReadWholeFile(IOSystem &io, const std::string &path);

/// `content`, inflated if it is gzip. Fails if it is empty.
Buffer UnpackModel(Buffer content);

inline Buffer ReadModelFile(IOSystem &io, const std::string &path) {
    return UnpackModel(ReadWholeFile(io, path));
}

/// Publishes one file, as Assimp would: see Publisher.
void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content);

/// `content`, as gzip if `path` ends in ".gz".
Buffer PackModel(const std::string &path, Buffer content);

} // namespace Assimp::Legacy
