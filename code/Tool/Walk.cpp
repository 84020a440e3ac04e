// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Walk.h"

#include "Legacy/IO/ModelFolder.h"
#include "Tool/System/System.h"

namespace Assimp::Legacy::Tool {
namespace {

void WalkInto(Walk &walk, const FoundFile &folder, const fs::path &leftOut) {
    std::error_code error;
    const std::vector<fs::path> names = ListFolder(folder.mPath, error);
    if (error) {
        walk.mUnreadable.emplace_back(folder.mPath, error.message());
    }
    for (const fs::path &name : names) {
        const FoundFile entry{ folder.mPath / name, folder.mRelative / name };
        if (!fs::is_directory(entry.mPath, error)) {
            walk.mFiles.push_back(entry);
        } else if (System::IsLink(entry.mPath.u8string())) {
            walk.mLinksToFolders.push_back(entry.mPath);
        } else if (!fs::equivalent(entry.mPath, leftOut, error)) {
            WalkInto(walk, entry, leftOut);
        }
    }
}

/// On a mismatch, the last star takes one more letter; earlier ones never need to.
bool Matches(const std::u32string &pattern, const std::u32string &name) {
    std::size_t star = std::u32string::npos;
    std::size_t starEnd = 0;
    std::size_t inPattern = 0;
    for (std::size_t inName = 0; inName < name.size();) {
        if (pattern[inPattern] == U'*') {
            star = inPattern++;
            starEnd = inName;
        } else if (pattern[inPattern] == U'?' || pattern[inPattern] == name[inName]) {
            ++inPattern;
            ++inName;
        } else if (star != std::u32string::npos) {
            inPattern = star + 1;
            inName = ++starEnd;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of(U'*', inPattern) == std::u32string::npos;
}

std::u32string FoldedLetters(const fs::path &name) {
    return fs::u8path(System::FoldCase(name.u8string())).u32string();
}

} // namespace

Walk WalkFolder(const fs::path &folder, const fs::path &leftOut) {
    Walk walk;
    WalkInto(walk, { folder, {} }, leftOut);
    return walk;
}

std::vector<std::string> FoldersAround(const FoundFile &file) {
    const std::string path = file.mPath.u8string();
    const std::string own = path.substr(0, path.size() - file.mPath.filename().u8string().size());
    if (!file.mRelative.has_parent_path()) {
        return { own };
    }
    return { own, own.substr(0, own.size() - 1 - file.mRelative.parent_path().filename().u8string().size()) };
}

std::vector<fs::path> ExpandWildcards(const fs::path &pattern) {
    const auto hasWildcards = [](const fs::path &path) {
        return path.u8string().find_first_of("*?") != std::string::npos;
    };
    if (!hasWildcards(pattern) || !pattern.has_relative_path()) {
        return { pattern };
    }
    const fs::path last = pattern.filename();
    std::vector<fs::path> paths;
    std::error_code error;
    for (const fs::path &folder : ExpandWildcards(pattern.parent_path())) {
        for (const fs::path &name : hasWildcards(last) ? ListFolder(folder, error) : std::vector{ last }) {
            if (Matches(FoldedLetters(last), FoldedLetters(name)) && fs::exists(folder / name, error)) {
                paths.push_back(folder / name);
            }
        }
    }
    return paths.empty() ? std::vector{ pattern } : paths;
}

} // namespace Assimp::Legacy::Tool
