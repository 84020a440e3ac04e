// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is in the folders on disk. Each is listed once, however many models ask.
#pragma once

#include <map>
#include <string>

namespace Assimp::Legacy {

class FolderListings {
public:
    /// The names in a folder, by their lower case.
    using Listing = std::multimap<std::string, std::string>;

    /// `folder` is empty or ends in a separator, as FolderOf() gives it. One that cannot be read has no names.
    const Listing &Of(const std::string &folder);

    /// What is in the folders directly inside `folder`, each as "sub/name", by the lower case of the name alone.
    /// A link to a folder is not followed.
    const Listing &Below(const std::string &folder);

private:
    std::map<std::string, Listing> mBelow;
    std::map<std::string, Listing> mListings;
};

} // namespace Assimp::Legacy
