// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/FolderListings.h"

#include "Legacy/Base/Strings.h"

#include <filesystem>
#include <set>

namespace Assimp::Legacy {

const FolderListings::Listing &FolderListings::Of(const std::string &folder) {
    const auto [entry, isNew] = mListings.try_emplace(folder);
    if (isNew) {
        std::set<std::string> names; // Sorted, so that names that differ only in case always come in one order.
        std::error_code error;
        std::filesystem::directory_iterator file(std::filesystem::u8path(folder.empty() ? "." : folder), error);
        for (; file != std::filesystem::directory_iterator(); file.increment(error)) {
            names.insert(file->path().filename().u8string());
        }
        for (const std::string &name : names) {
            entry->second.emplace(LowerCase(name), name);
        }
    }
    return entry->second;
}

} // namespace Assimp::Legacy
