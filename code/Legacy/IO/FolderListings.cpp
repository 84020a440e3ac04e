// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/FolderListings.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/IO/ListFolder.h"

#include <algorithm>
#include <filesystem>

namespace Assimp::Legacy {

namespace fs = std::filesystem;

const FolderListings::Listing &FolderListings::Of(const std::string &folder) {
    if (mListings.count(folder) == 0) {
        std::vector<std::string> names;
        std::error_code error;
        for (const fs::path &name : ListFolder(fs::u8path(folder), error)) {
            const fs::path path = fs::u8path(folder) / name;
            if (mHidden.empty() || !fs::is_directory(path, error) ||
                    !fs::equivalent(path, fs::u8path(mHidden), error)) {
                names.push_back(name.u8string());
            }
        }
        Adopt(folder, std::move(names));
    }
    return mListings[folder];
}

const FolderListings::Listing &FolderListings::Below(const std::string &folder) {
    const auto [entry, isNew] = mBelow.try_emplace(folder);
    if (isNew) {
        for (const std::string &inner : Subfolders(folder)) {
            for (const auto &[lowerCase, name] : Of(Concat(folder, inner, '/'))) {
                entry->second.emplace(lowerCase, Concat(inner, '/', name));
            }
        }
    }
    return entry->second;
}

const std::vector<std::string> &FolderListings::Subfolders(const std::string &folder) {
    const auto [entry, isNew] = mSubfolders.try_emplace(folder);
    if (isNew) {
        for (const auto &[lowerCase, name] : Of(folder)) {
            if (std::error_code error; fs::is_directory(fs::symlink_status(fs::u8path(folder + name), error))) {
                entry->second.push_back(name);
            }
        }
    }
    return entry->second;
}

bool FolderListings::Knows(const std::string &folder) const {
    const auto entry = mListings.find(folder);
    return entry != mListings.end() && !entry->second.empty();
}

void FolderListings::Adopt(const std::string &folder, std::vector<std::string> names) {
    std::sort(names.begin(), names.end()); // So that names that differ only in case always come in one order.
    Listing &listing = mListings[folder];
    for (const std::string &name : names) {
        listing.emplace(LowerCase(name), name);
    }
}

} // namespace Assimp::Legacy
