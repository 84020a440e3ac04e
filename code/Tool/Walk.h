// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files that a folder or a wildcard stands for.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace Assimp::Legacy::Tool {

namespace fs = std::filesystem;

struct FoundFile {
    fs::path mPath;
    fs::path mRelative; ///< From the folder that was walked.
};

struct Walk {
    std::vector<FoundFile> mFiles; ///< All that is no folder, in the order of the paths.
    std::vector<fs::path> mLinksToFolders; ///< They are not followed.
    std::vector<std::pair<fs::path, std::string>> mUnreadable; ///< Folders, each with the cause.
};

/// All that lies in and below `folder`, but not in `leftOut`.
Walk WalkFolder(const fs::path &folder, const fs::path &leftOut);

/// The folders beside which a model's textures are looked for: its own and, if that lies below the one that was
/// walked, its parent. Each ends in a separator.
std::vector<std::string> FoldersAround(const FoundFile &file);

/// The paths that `pattern` matches, sorted, where `*` is any run of letters in a name and `?` any one. If there are
/// none, the pattern itself.
std::vector<fs::path> ExpandWildcards(const fs::path &pattern);

} // namespace Assimp::Legacy::Tool
