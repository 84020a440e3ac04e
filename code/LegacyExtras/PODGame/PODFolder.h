// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The POD files in one folder on disk, and their names. A game ships `hero.POD` with its moves in `hero_run.POD` and
/// `hero-jump.POD`.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"

#include <string>
#include <string_view>

namespace Assimp::Legacy::POD {

/// What may stand between a model's name and a clip's.
inline constexpr std::string_view kClipSeparators = "_-";

/// The name of the animation that a model has in its own file. No clip gets it.
inline constexpr std::string_view kOwnAnimationName = "animation";

/// ".pod" or ".pod.gz", as `path` spells it at its end; empty if it has neither.
std::string_view PodExtensionOf(std::string_view path);

/// The file's name without its folder and its PodExtensionOf().
std::string_view PodStemOf(std::string_view path);

/// "run" for `hero.POD` and `Hero_run.pod.gz`. A clip whose name does not start with the model's keeps its whole stem.
std::string ClipNameOf(std::string_view modelPath, std::string_view clipPath);

/// A document that owns the bytes that it points into.
Document ReadOwningDocument(IOSystem &io, const std::string &path, Warnings &warnings);

/// Names are given in lower case, and match files in any.
class PodFolder {
public:
    /// Any path in the folder will do.
    PodFolder(std::string_view path, Job &job);

    /// The paths of the files whose names start so. It visits only that part of the folder's listing.
    std::vector<std::string> StartingWith(const std::string &start) const;

    /// The paths of the files with this PodStemOf().
    std::vector<std::string> Called(const std::string &stem) const;

    /// The naming rule: the model with the longest name that, with '_' or '-', starts `clipStem`. Names of `shortest`
    /// characters or fewer are not tried.
    std::optional<std::string> OwnerOf(const std::string &clipStem, std::size_t shortest = 0);

    /// Reads every file, in the order of their names, and passes over the damaged ones. That is too slow to do for each
    /// model: keep what it shows in the job's Cache.
    void ReadAll(const std::function<void(const std::string &path, const Document &)> &visit) const;

private:
    std::optional<Document> TryToRead(const std::string &path) const;
    const std::optional<std::string> &ModelCalled(const std::string &stem);

    IOSystem &mIO;
    std::string mFolder;
    const FolderListings::Listing &mListing;
    ModelFolder mFiles;
    std::map<std::string, std::optional<std::string>> mModels;
};

} // namespace Assimp::Legacy::POD
