// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODGame/PODFolder.h"

#include "AssetLib/POD/File/PODReader.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD {

std::string_view PodExtensionOf(std::string_view path) {
    for (const std::string_view extension : { ".pod", ".pod.gz" }) {
        if (EndsWithAnyCase(path, extension)) {
            return path.substr(path.size() - extension.size());
        }
    }
    return {};
}

std::string_view PodStemOf(std::string_view path) {
    const std::string_view name = FileNameOf(path);
    return name.substr(0, name.size() - PodExtensionOf(name).size());
}

std::string ClipNameOf(std::string_view modelPath, std::string_view clipPath) {
    const std::string model = LowerCase(PodStemOf(modelPath));
    const std::string_view clip = PodStemOf(clipPath);
    const bool followsModel = clip.size() > model.size() + 1 && StartsWith(LowerCase(clip), model) &&
                              kClipSeparators.find(clip[model.size()]) != std::string_view::npos;
    return std::string(followsModel ? clip.substr(model.size() + 1) : clip);
}

Document ReadOwningDocument(IOSystem &io, const std::string &path, Warnings &warnings) {
    Buffer content = ReadModelFile(io, path);
    Document document = Read(content, warnings);
    document.mStorage.push_back(std::move(content));
    return document;
}

PodFolder::PodFolder(std::string_view path, Job &job) :
        mIO(job.IO()), mFolder(FolderOf(path)), mListing(job.Cached<FolderListings>().Of(mFolder)),
        mFiles(job.IO(), path) {}

std::vector<std::string> PodFolder::StartingWith(const std::string &start) const {
    std::vector<std::string> paths;
    for (auto entry = mListing.lower_bound(start); entry != mListing.end() && StartsWith(entry->first, start);
            ++entry) {
        if (!PodExtensionOf(entry->first).empty() && mFiles.Holds(mFolder + entry->second)) {
            paths.push_back(mFolder + entry->second);
        }
    }
    return paths;
}

std::vector<std::string> PodFolder::Called(const std::string &stem) const {
    std::vector<std::string> paths = StartingWith(stem + ".pod");
    const auto isLonger = [&](const std::string &path) { return PodStemOf(path).size() != stem.size(); };
    paths.erase(std::remove_if(paths.begin(), paths.end(), isLonger), paths.end());
    return paths;
}

std::optional<std::string> PodFolder::OwnerOf(const std::string &clipStem, std::size_t shortest) {
    for (std::size_t end = clipStem.find_last_of(kClipSeparators); end != std::string::npos && end > shortest;
            end = clipStem.find_last_of(kClipSeparators, end - 1)) {
        if (const std::optional<std::string> &model = ModelCalled(clipStem.substr(0, end))) {
            return model;
        }
    }
    return std::nullopt;
}

void PodFolder::ReadAll(const std::function<void(const std::string &, const Document &)> &visit) const {
    for (const std::string &path : StartingWith("")) {
        if (const std::optional<Document> document = TryToRead(path)) {
            visit(path, *document);
        }
    }
}

std::optional<Document> PodFolder::TryToRead(const std::string &path) const {
    try {
        Warnings unheard;
        return ReadOwningDocument(mIO, path, unheard);
    } catch (const Error &) {
        return std::nullopt;
    }
}

const std::optional<std::string> &PodFolder::ModelCalled(const std::string &stem) {
    const auto [known, isNew] = mModels.try_emplace(stem);
    for (const std::string &path : isNew ? Called(stem) : std::vector<std::string>()) {
        if (const std::optional<Document> document = TryToRead(path); document && document->mMeshNodeCount > 0) {
            known->second = path;
        }
    }
    return known->second;
}

} // namespace Assimp::Legacy::POD
