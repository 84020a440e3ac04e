// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files that a model names, and only inside the model's own folder.
#pragma once

#include "Legacy/IO/FolderListings.h"

#include <optional>
#include <string>
#include <string_view>

namespace Assimp {
class IOSystem;
}

namespace Assimp::Legacy {

class ModelFolder {
public:
    /// Any path in the folder will do for `modelPath`. `listings`, such as Job::Listings(), saves listing it again.
    ModelFolder(IOSystem &io, std::string_view modelPath, FolderListings *listings = nullptr);

    /// The path of the file called `name`, in any letter case, and in Latin-1 or UTF-8. A name with folders is tried
    /// as it is if it stays inside, and then without them. On disk, only regular files count, and no link may lead
    /// outside.
    std::optional<std::string> Find(std::string_view name);

    /// As Find(), but in the folders directly inside this one, of which the first by name wins. Only on disk.
    std::optional<std::string> FindBelow(std::string_view name);

    /// Whether `path`, which starts with the folder's, is a file that Find() could return.
    bool Holds(const std::string &path) const;

private:
    FolderListings &Listings() { return mShared != nullptr ? *mShared : mOwn; }
    std::optional<std::string> FindInAnyCase(const std::string &name);
    std::string AsSpeltOnDisk(const std::string &name);
    std::optional<std::string> FindListed(const FolderListings::Listing &listing, const std::string &name) const;

    IOSystem &mIO;
    std::string mFolder;
    bool mOnDisk;
    FolderListings *mShared;
    FolderListings mOwn;
    bool mIsListed; ///< A folder that has not been listed before is, once a name has been missed in it.
};

} // namespace Assimp::Legacy
