// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Textures/PODTextureUsers.h"

#include "AssetLib/POD/Clips/PODFolder.h"
#include "AssetLib/POD/Textures/PODTextureNames.h"
#include "AssetLib/POD/Textures/PODTextureSearch.h"
#include "Legacy/IO/Paths.h"

#include <filesystem>

namespace Assimp::Legacy::POD {
namespace {

/// The same for two spellings of a path, unless a link leads to it.
std::string PlainPathOf(const std::string &path) {
    std::error_code error;
    return std::filesystem::absolute(std::filesystem::u8path(path), error).lexically_normal().u8string();
}

} // namespace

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
    const auto [entry, isNew] = mJob.Listings().Learnt<std::map<std::string, Index>>().try_emplace(place);
    Index &index = entry->second;
    const auto add = [&](const std::string &path, const Document &document) { index.Add(path, document); };
    const std::string folder(FolderOf(place));
    if (isNew && folder == place) {
        PodFolder(folder, mJob).ReadAll(add);
    } else if (isNew) {
        for (const std::string &name : mJob.Listings().Subfolders(folder)) {
            PodFolder(Concat(folder, name, '/'), mJob).ReadAll(add);
        }
    }
    return index;
}

} // namespace Assimp::Legacy::POD
