// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which files a conversion reads, and where each goes.
#pragma once

#include "Legacy/IO/Disk.h"
#include "Legacy/IO/FolderListings.h"
#include "Tool/ConvertOptions.h"

#include <set>

namespace Assimp::Legacy::Tool {

struct Task {
    fs::path mInput;
    fs::path mOutput;
    Settings mSettings; ///< The options of the formats, for this file.
};

struct Remark {
    fs::path mPath;
    std::string mText;
};

/// A file's device and inode, which are the same under all its names.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

std::optional<FileIdentity> IdentityOf(const fs::path &path);

/// Each file that was looked at is in one of the tasks, the failures, the skipped and the other files.
struct Plan {
    std::vector<Task> mTasks;
    std::vector<Remark> mFailures;
    std::vector<Remark> mSkipped;
    std::size_t mOtherFiles = 0;
    std::vector<Remark> mRenamed;
    FileSet mInputs;
    FolderListings mListings; ///< Made before the tasks start, since a task's process could not hand its own on.
};

Plan MakePlan(const ConvertOptions &options);

} // namespace Assimp::Legacy::Tool
