// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is in the folders on disk. Each is listed once, however many models ask.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <typeindex>
#include <vector>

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

    /// The names of the folders in `folder`, sorted, without links.
    const std::vector<std::string> &Subfolders(const std::string &folder);

    /// Leaves `folder`, such as the one that is being written to, out of the listings that are yet to be made.
    void Hide(const std::string &folder) { mHidden = folder; }

    /// Whether `folder` has been listed, and has any names.
    bool Knows(const std::string &folder) const;

    /// With these two, one process hands its listings to another, so that both see the folders as they were.
    const std::map<std::string, Listing> &All() const { return mListings; }
    void Adopt(const std::string &folder, std::vector<std::string> names);

    /// The one object of this type, in which a format keeps what it has learnt of the files in the folders.
    template <class Facts>
    Facts &Learnt() {
        std::shared_ptr<void> &facts = mLearnt[typeid(Facts)];
        if (!facts) {
            facts = std::make_shared<Facts>();
        }
        return *static_cast<Facts *>(facts.get());
    }

private:
    std::string mHidden;
    std::map<std::string, Listing> mListings;
    std::map<std::string, Listing> mBelow;
    std::map<std::string, std::vector<std::string>> mSubfolders;
    std::map<std::type_index, std::shared_ptr<void>> mLearnt;
};

} // namespace Assimp::Legacy
