// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/ModelFolder.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/IO/Paths.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <filesystem>

namespace Assimp::Legacy {
namespace {

bool StaysInside(std::string_view name) {
    const std::vector<std::string_view> steps = Split(name, '/');
    const auto isPlain = [](std::string_view step) {
        // Windows ignores dots and spaces at the end of a name.
        return step == "." || step.find_first_not_of(". ") != std::string_view::npos;
    };
    return !steps.empty() && name.front() != '/' && name.find(':') == std::string_view::npos &&
           std::none_of(name.begin(), name.end(), IsControl) && std::all_of(steps.begin(), steps.end(), isPlain);
}

std::filesystem::path DiskFolder(const std::string &folder) {
    return std::filesystem::u8path(folder.empty() ? "." : folder);
}

} // namespace

ModelFolder::ModelFolder(IOSystem &io, std::string_view modelPath) :
        mIO(io), mFolder(FolderOf(modelPath)), mOnDisk(dynamic_cast<DefaultIOSystem *>(&io) != nullptr) {}

std::optional<std::string> ModelFolder::Find(std::string_view name) {
    const std::string relative = WithSlashes(std::string(name));
    if (StaysInside(relative) && Holds(mFolder + relative)) {
        return mFolder + relative;
    }
    const std::string bare(FileNameOf(relative));
    return StaysInside(bare) ? FindInAnyCase(bare) : std::nullopt;
}

bool ModelFolder::Holds(const std::string &path) const {
    std::error_code error;
    const std::filesystem::path real = mOnDisk ? std::filesystem::canonical(std::filesystem::u8path(path), error) : "";
    if (!real.empty()) {
        const std::filesystem::path folder = std::filesystem::canonical(DiskFolder(mFolder), error);
        const bool inside = std::mismatch(folder.begin(), folder.end(), real.begin(), real.end()).first == folder.end();
        if (error || !inside || !std::filesystem::is_regular_file(real, error)) {
            return false;
        }
    }
    return mIO.Exists(path.c_str());
}

std::optional<std::string> ModelFolder::FindInAnyCase(const std::string &name) {
    // An IOSystem cannot list a folder, so the usual spellings are tried; the disk can, so there any will do.
    const std::string stem(WithoutExtension(name));
    const std::string extension = name.substr(stem.size());
    std::vector<std::string> spellings{ name };
    for (const std::string &start : { stem, LowerCase(stem), UpperCase(stem[0]) + stem.substr(1),
                 UpperCase(stem[0]) + LowerCase(stem.substr(1)), UpperCase(stem) }) {
        spellings.push_back(start + LowerCase(extension));
        spellings.push_back(start + UpperCase(extension));
    }
    if (mOnDisk && !mListing) {
        mListing.emplace();
        std::error_code error;
        for (std::filesystem::directory_iterator entry(DiskFolder(mFolder), error), end; entry != end;
                entry.increment(error)) {
            const std::string file = entry->path().filename().u8string();
            std::string &listed = (*mListing)[LowerCase(file)];
            listed = std::max(listed, file);
        }
    }
    if (mListing && !mListing->empty()) {
        const auto listed = mListing->find(LowerCase(name));
        if (listed == mListing->end()) {
            return std::nullopt;
        }
        spellings.push_back(listed->second);
    }
    const auto found = std::find_if(
            spellings.begin(), spellings.end(), [&](const std::string &file) { return Holds(mFolder + file); });
    return found != spellings.end() ? std::optional(mFolder + *found) : std::nullopt;
}

} // namespace Assimp::Legacy
