// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which files a conversion reads, and where each goes.
#pragma once

#include "Tool/Arguments.h"
#include "Tool/Task.h"

namespace Assimp::Legacy::Tool {

struct Remark {
    std::string mPath;
    std::string mText;
};

/// Each file that was looked at is in one of the tasks, the failures, the skipped and the other files.
struct Plan {
    RunSetup mSetup;
    std::vector<Task> mTasks;
    std::vector<Remark> mFailures;
    std::vector<Remark> mSkipped;
    std::size_t mOtherFiles = 0;
    std::vector<Remark> mRenamed;
};

Plan MakePlan(const ConvertOptions &options);

/// The same for all spellings of a path, which need not exist. No link is followed.
std::string KeyOf(const std::string &path, const fs::path &currentFolder);

} // namespace Assimp::Legacy::Tool
