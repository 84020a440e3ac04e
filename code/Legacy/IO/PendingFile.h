// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How one file lands whole. Only the publisher uses it.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <filesystem>
#include <string>

namespace Assimp {
class IOSystem;
}

namespace Assimp::Legacy {

/// On disk, the content waits in a hidden file beside its target, which is removed unless it takes the target's place.
/// A device, and any other IOSystem, has no such step: there a failure puts the old content back, if it can.
class PendingFile {
public:
    /// With `writesThrough`, a link is followed, and otherwise it is replaced. `content` must outlive this.
    PendingFile(IOSystem &io, std::string path, Bytes content, bool writesThrough);
    PendingFile(const PendingFile &) = delete;
    PendingFile &operator=(const PendingFile &) = delete;
    ~PendingFile();

    /// Does all that leaves the target as it is. Throws Error.
    void Prepare();

    /// A file that is replaced passes its permissions on. One that has appeared since Prepare() is not replaced.
    /// Throws Error.
    void Land();

private:
    void WriteTo(const std::string &path, Bytes content) const;
    void Overwrite() const;
    [[noreturn]] void FailBecause(const std::string &cause) const;

    IOSystem &mIO;
    std::string mPath;
    Bytes mContent;
    bool mWritesThrough;
    bool mReplaces = false;
    std::filesystem::path mTarget;
    std::filesystem::path mHidden; ///< Empty if the content goes straight to the target.
};

} // namespace Assimp::Legacy
