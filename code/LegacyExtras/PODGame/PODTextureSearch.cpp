// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODGame/PODTextureSearch.h"

#include "AssetLib/POD/PODTextures.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODFolder.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"

#include <algorithm>
#include <filesystem>

namespace Assimp::Legacy::POD {
namespace {

/// The files in the folders below one, so that no model has to visit each of those.
struct FilesBelow {
    /// For each level of folders, the paths by the lower case of their names.
    std::vector<std::multimap<std::string, std::string>> mLevels;

    FilesBelow(const std::string &top, FolderListings &listings) {
        // A model may lie at the top of a whole disk.
        constexpr std::size_t kMostLevels = 3;
        constexpr std::size_t kMostFolders = 2000;
        std::vector<std::string> folders = FoldersIn({ top }, listings);
        while (!folders.empty() && folders.size() <= kMostFolders) {
            std::multimap<std::string, std::string> &level = mLevels.emplace_back();
            for (const std::string &folder : folders) {
                for (const auto &[lowerCase, name] : listings.Of(folder)) {
                    level.emplace(ToUtf8(lowerCase), folder + name);
                }
            }
            folders = mLevels.size() < kMostLevels ? FoldersIn(folders, listings) : std::vector<std::string>();
        }
    }

    static std::vector<std::string> FoldersIn(const std::vector<std::string> &parents, FolderListings &listings) {
        std::vector<std::string> folders;
        for (const std::string &parent : parents) {
            for (const std::string &name : listings.Subfolders(parent)) {
                if (!StartsWith(name, ".")) {
                    folders.push_back(Concat(parent, name, '/'));
                }
            }
        }
        return folders;
    }
};

/// The same for two spellings of a path, unless a link leads to it.
std::string PlainPathOf(const std::string &path) {
    std::error_code error;
    return std::filesystem::absolute(std::filesystem::u8path(path), error).lexically_normal().u8string();
}

/// The lines of kTextureFoldersOption. Each ends in a separator, or in "*" for the folders inside that one.
std::vector<std::string> TextureFoldersOf(const Job &job) {
    std::vector<std::string> places = job.Lines(kTextureFoldersOption);
    for (std::string &place : places) {
        place += FileNameOf(place) == "*" || FileNameOf(place).empty() ? "" : "/";
    }
    return places;
}

} // namespace

bool TextureChoice::IsFor(std::string_view texture) const {
    const std::string name = FoldedName(mName);
    const std::string file = FoldedName(FileNameOf(texture));
    return WithSlashes(name) == WithSlashes(FoldedName(texture)) || name == file || name == WithoutExtension(file);
}

TextureSearch::TextureSearch(Job &job, std::string_view modelPath, const std::vector<std::string> &names) :
        TextureFinder(job, modelPath, names), mFolder(FolderOf(modelPath)) {
    for (const std::string &line : job.Lines(kTextureFilesOption)) {
        const std::size_t sign = line.find('=');
        if (sign == 0 || sign >= line.size() - 1) {
            Fail(kTextureFilesOption.mName, " cannot be ", Quote(line), "; each line must be NAME=FILE");
        }
        mChoices.push_back({ line.substr(0, sign), line.substr(sign + 1) });
    }

    for (const std::string &place : TextureFoldersOf(job)) {
        mPlaces.push_back({ ModelFolder(job.IO(), place, &job.Cached<FolderListings>()), FileNameOf(place) == "*" });
    }
}

FoundTexture TextureSearch::Find(const std::string &name) {
    const auto isForName = [&](const TextureChoice &choice) { return choice.IsFor(name); };
    if (const auto choice = std::find_if(mChoices.rbegin(), mChoices.rend(), isForName); choice != mChoices.rend()) {
        if (!FileExists(mJob.IO(), choice->mPath)) {
            Fail("cannot open ", Quote(choice->mPath), ", which was given for the texture ", Quote(name));
        }
        const NameParts parts = PartsOf(choice->mPath);
        return { WithCompanions(choice->mPath, Concat(parts.mStem, ".png")), TexturePlace::Chosen };
    }
    FoundTexture found = TextureFinder::Find(name);
    for (auto place = mPlaces.begin(); found.mPaths.empty() && place != mPlaces.end(); ++place) {
        found = FindSpelling(name, TexturePlace::Elsewhere, [&](const std::string &spelling) {
            return place->mIsBelow ? place->mFolder.FindBelow(spelling) : place->mFolder.Find(spelling);
        });
    }
    return found.mPaths.empty() && IsDisk(mJob.IO()) ? FindBelowModel(name) : found;
}

/// The nearest level that has such a file decides, and there only one folder may have it.
FoundTexture TextureSearch::FindBelowModel(const std::string &name) {
    const std::vector<std::string> spellings = SpellingsOf(name);
    auto &trees = mJob.Cached<std::map<std::string, FilesBelow>>();
    for (const auto &level : trees.try_emplace(mFolder, mFolder, mJob.Cached<FolderListings>()).first->second.mLevels) {
        std::set<std::string_view> folders;
        std::vector<std::string> paths;
        for (const std::string &spelling : spellings) {
            const auto [first, last] = level.equal_range(FoldedName(FileNameOf(spelling)));
            for (auto file = first; file != last; ++file) {
                if (mHome.Holds(file->second) && folders.insert(FolderOf(file->second)).second) {
                    paths.push_back(file->second);
                }
            }
        }
        if (paths.size() == 1) {
            return { LargestFirst(WithCompanions(paths.front(), name)), TexturePlace::Elsewhere };
        }
        if (!paths.empty()) {
            const std::string ambiguity = Concat("texture ", Quote(name), " could be any of ", QuoteSome(paths),
                    "; choose with ", kTextureFilesOption.mName);
            return { {}, TexturePlace::Elsewhere, false, ambiguity };
        }
    }
    return {};
}

struct TextureUsers::Index {
    /// The models in one folder that use one name, and so show one file.
    using Use = std::pair<std::string, std::string>;

    std::map<std::string, std::map<Use, std::vector<std::string>>> mByKey; ///< The paths of the models.
    std::map<std::string, std::map<std::string, std::string>> mByFile; ///< As far as asked: their names, by plain path.

    void Add(const std::string &path, const Document &document) {
        std::set<std::string> used;
        for (const Material &material : document.mMaterials) {
            for (const auto &[slot, index] : material.mTextures) {
                used.insert(document.mTextures[index]);
            }
        }
        for (const std::string &name : document.mTextures) {
            auto &uses = mByKey[TextureKeyOf(name)];
            if (document.mMeshNodeCount > 0 && used.erase(name) != 0) {
                uses[{ std::string(FolderOf(path)), name }].push_back(path);
            }
        }
    }

    const std::map<std::string, std::string> &Showing(const std::string &path, Job &job) {
        const auto [models, isNew] = mByFile.try_emplace(PlainPathOf(path));
        const auto uses = mByKey.find(TextureKeyOf(path));
        if (!isNew || uses == mByKey.end()) {
            return models->second;
        }
        const auto isTheFile = [&, &wanted = models->first](
                                       const std::string &file) { return PlainPathOf(file) == wanted; };
        for (const auto &[use, users] : uses->second) {
            const std::vector<std::string> files = TextureSearch(job, use.first).Find(use.second).mPaths;
            if (std::any_of(files.begin(), files.end(), isTheFile)) {
                for (const std::string &user : users) {
                    models->second.emplace(PlainPathOf(user), FileNameOf(user));
                }
            }
        }
        return models->second;
    }
};

TextureUsers::TextureUsers(Job &job, std::string_view modelPath) : mJob(job), mModelPath(modelPath) {
    const std::vector<std::string> places = TextureFoldersOf(job);
    mPlaces.insert(places.begin(), places.end());
    mPlaces.emplace(FolderOf(modelPath));
}

bool TextureUsers::AnyHas(const std::string &key) {
    return std::any_of(mPlaces.begin(), mPlaces.end(),
            [&](const std::string &place) { return IndexOf(place).mByKey.count(key) != 0; });
}

std::vector<std::string> TextureUsers::OthersShowing(const std::string &path) {
    std::map<std::string_view, std::string_view> models;
    for (const std::string &place : mPlaces) {
        const std::map<std::string, std::string> &showing = IndexOf(place).Showing(path, mJob);
        models.insert(showing.begin(), showing.end());
    }
    models.erase(PlainPathOf(mModelPath));
    std::vector<std::string> names;
    names.reserve(models.size());
    for (const auto &[plainPath, name] : models) {
        names.emplace_back(name);
    }
    return names;
}

std::vector<std::string> TextureUsers::SomeNames(std::size_t most) {
    const Index &index = IndexOf(std::string(FolderOf(mModelPath)));
    std::vector<std::string> names;
    for (auto key = index.mByKey.begin(); key != index.mByKey.end() && names.size() < most; ++key) {
        if (!key->second.empty()) {
            names.push_back(key->second.begin()->first.second);
        }
    }
    return names;
}

TextureUsers::Index &TextureUsers::IndexOf(const std::string &place) {
    const auto [entry, isNew] = mJob.Cached<std::map<std::string, Index>>().try_emplace(place);
    Index &index = entry->second;
    const auto add = [&](const std::string &path, const Document &document) { index.Add(path, document); };
    const std::string folder(FolderOf(place));
    if (isNew && folder == place) {
        PodFolder(folder, mJob).ReadAll(add);
    } else if (isNew) {
        for (const std::string &name : mJob.Cached<FolderListings>().Subfolders(folder)) {
            PodFolder(Concat(folder, name, '/'), mJob).ReadAll(add);
        }
    }
    return index;
}

} // namespace Assimp::Legacy::POD
