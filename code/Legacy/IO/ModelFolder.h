// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files that a model names, and only inside the model's own folder.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp {
class IOSystem;
} // namespace Assimp

namespace Assimp::Legacy {

// Reads a folder on disk. Use it in place of std::filesystem's iterators: in MinGW they list the current folder when
// they are given a path of more than 260 characters.

/// The names in `folder`, sorted. An empty path is the current folder.
std::vector<std::filesystem::path> ListFolder(const std::filesystem::path &folder, std::error_code &error);

class FolderListings {
public:
    /// The names in a folder, by their lower case.
    using Listing = std::multimap<std::string, std::string>;

    /// `folder` is empty or ends in a separator, as FolderOf() gives it. One that cannot be read has no names.
    const Listing &Of(const std::string &folder);

    /// What is in the folders directly inside `folder`, each as "sub/name", by the lower case of the name alone.
    /// A link to a folder is not followed.
    const Listing &Below(const std::string &folder);

    /// The names of the folders in `folder`, sorted, without links.
    const std::vector<std::string> &Subfolders(const std::string &folder);

    /// Leaves `folder`, such as the one that is being written to, out of the listings that are yet to be made.
    void Hide(const std::string &folder) { mHidden = folder; }

    /// Whether `folder` has been listed, and has any names.
    bool Knows(const std::string &folder) const;

    /// With these two, one process hands its listings to another, so that both see the folders as they were.
    const std::map<std::string, Listing> &All() const { return mListings; }
    void Adopt(const std::string &folder, std::vector<std::string> names);

private:
    std::string mHidden;
    std::map<std::string, Listing> mListings;
    std::map<std::string, Listing> mBelow;
    std::map<std::string, std::vector<std::string>> mSubfolders;
};

class ModelFolder {
public:
    /// Any path in the folder will do for `modelPath`. `listings`, such as a job's cached ones, saves listing it again.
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
