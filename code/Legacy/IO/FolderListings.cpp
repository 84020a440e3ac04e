// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/FolderListings.h"

#include "Legacy/Base/Strings.h"

#include <algorithm>
#include <filesystem>
#include <vector>

namespace Assimp::Legacy {

const FolderListings::Listing &FolderListings::Of(const std::string &folder) {
    const auto [entry, isNew] = mListings.try_emplace(folder);
    if (isNew) {
        std::vector<std::string> names;
        std::error_code error;
        std::filesystem::directory_iterator file(std::filesystem::u8path(folder.empty() ? "." : folder), error);
        for (; file != std::filesystem::directory_iterator(); file.increment(error)) {
            names.push_back(file->path().filename().u8string());
        }
        std::sort(names.begin(), names.end()); // So that names that differ only in case always come in one order.
        for (const std::string &name : names) {
            entry->second.emplace(LowerCase(name), name);
        }
    }
    return entry->second;
}

const FolderListings::Listing &FolderListings::Below(const std::string &folder) {
    const auto [entry, isNew] = mBelow.try_emplace(folder);
    if (!isNew) {
        return entry->second;
    }
    for (const auto &[key, inner] : Of(folder)) {
        std::error_code error;
        if (std::filesystem::is_directory(
                    std::filesystem::symlink_status(std::filesystem::u8path(folder + inner), error))) {
            for (const auto &[lowerCase, name] : Of(Concat(folder, inner, '/'))) {
                entry->second.emplace(lowerCase, Concat(inner, '/', name));
            }
        }
    }
    return entry->second;
}

} // namespace Assimp::Legacy
