// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whole files, read and written through an IOSystem.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <string>
#include <vector>

namespace Assimp {
class IOSystem;
}

namespace Assimp::Legacy {

/// A file that goes beside the exported one, such as a texture.
struct SideFile {
    std::string mPath;
    Buffer mContent;
};

/// The file's bytes, or its first `most`. Fails if it cannot be opened or a read falls short.
Buffer ReadWholeFile(IOSystem &io, const std::string &path, std::size_t most = SIZE_MAX);

/// `content`, inflated if it is gzip. Fails if it is empty.
Buffer UnpackModel(Buffer content);

inline Buffer ReadModelFile(IOSystem &io, const std::string &path) {
    return UnpackModel(ReadWholeFile(io, path));
}

/// Whether anything has this path, even a link that leads nowhere.
bool IsTaken(IOSystem &io, const std::string &path);

/// Fails if any byte is not written. A file on disk is replaced in one step, so that a failure leaves it as it was;
/// in any other IOSystem, a failure puts the old content back if the system lets it.
void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content);

/// Each of `files`, in order.
void WriteFiles(IOSystem &io, const std::vector<SideFile> &files);

/// `content`, as gzip if `path` ends in ".gz".
Buffer PackModel(const std::string &path, Buffer content);

} // namespace Assimp::Legacy
