// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Clips/PODClipFiles.h"

#include "AssetLib/POD/Clips/PODClipNames.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODReader.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"

#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::POD {
namespace {

Document ReadOwningDocument(IOSystem &io, const std::string &path, Warnings &warnings) {
    Buffer content = ReadModelFile(io, path);
    Document document = Read(content, warnings);
    document.mStorage.push_back(std::move(content));
    return document;
}

/// Applies the naming rule. It visits only the part of the folder's listing that starts with the model's name.
class ClipFinder {
public:
    ClipFinder(const std::string &modelPath, Job &job) :
            mIO(job.IO()), mFolder(FolderOf(modelPath)), mStem(LowerCase(PodStemOf(modelPath))),
            mListing(job.Listings().Of(mFolder)), mModelFolder(job.IO(), modelPath) {}

    /// The paths of the POD files whose names start with the model's, and with no longer one of another model.
    std::vector<std::string> Candidates() {
        std::vector<std::string> paths;
        for (const char separator : kClipSeparators) {
            for (std::string &path : PodFilesStartingWith(mStem + separator)) {
                if (!HasNearerModel(LowerCase(PodStemOf(path)))) {
                    paths.push_back(std::move(path));
                }
            }
        }
        return paths;
    }

private:
    std::vector<std::string> PodFilesStartingWith(const std::string &start) const {
        std::vector<std::string> paths;
        for (auto entry = mListing.lower_bound(start); entry != mListing.end() && StartsWith(entry->first, start);
                ++entry) {
            if (!PodExtensionOf(entry->first).empty() && mModelFolder.Holds(mFolder + entry->second)) {
                paths.push_back(mFolder + entry->second);
            }
        }
        return paths;
    }

    bool HasNearerModel(const std::string &stem) {
        for (std::size_t end = stem.find_first_of(kClipSeparators, mStem.size() + 1); end != std::string::npos;
                end = stem.find_first_of(kClipSeparators, end + 1)) {
            if (IsModel(stem.substr(0, end))) {
                return true;
            }
        }
        return false;
    }

    bool IsModel(const std::string &stem) {
        const auto [known, isNew] = mModels.try_emplace(stem);
        if (isNew) {
            const std::vector<std::string> paths = PodFilesStartingWith(stem + ".pod");
            known->second = std::any_of(paths.begin(), paths.end(),
                    [&](const std::string &path) { return PodStemOf(path).size() == stem.size() && HasMeshes(path); });
        }
        return known->second;
    }

    bool HasMeshes(const std::string &path) const {
        try {
            Warnings unheard;
            return ReadOwningDocument(mIO, path, unheard).mMeshNodeCount > 0;
        } catch (const Error &) {
            return false;
        }
    }

    IOSystem &mIO;
    std::string mFolder;
    std::string mStem;
    const FolderListings::Listing &mListing;
    ModelFolder mModelFolder;
    std::map<std::string, bool> mModels;
};

/// Takes the clips that fit, while all of them together stay within the limits.
class ClipCollector {
public:
    ClipCollector(const Document &model, const std::string &modelPath, bool plainRotations, Job &job) :
            mModel(model), mModelPath(modelPath), mPlainRotations(plainRotations), mJob(job),
            mAimingWork(AimingWorkOf(model)), mKeys(KeysFor(model)) {
        mNames.Take(kOwnAnimationName);
    }

    void AddFound(const std::string &path) {
        try {
            Warnings warnings;
            Document document = ReadOwningDocument(mJob.IO(), path, warnings);
            if (document.mMeshNodeCount == 0) {
                Add(path, std::move(document), warnings);
            }
        } catch (const Error &error) {
            mJob.Log().Add(Quote(FileNameOf(path)), " is not joined as a clip: ", error.what());
        }
    }

    void AddListed(const std::string &path) {
        try {
            Warnings warnings;
            Document document = ReadOwningDocument(mJob.IO(), path, warnings);
            Add(path, std::move(document), warnings);
        } catch (const Error &error) {
            Fail("cannot join the clip ", Quote(FileNameOf(path)), ": ", error.what());
        }
    }

    std::vector<ClipFile> Finish() && { return std::move(mClips); }

private:
    /// The most poses that playing `source` on the model can take.
    std::uint64_t KeysFor(const Document &source) const {
        const auto animated = std::count_if(source.mNodes.begin(), source.mNodes.end(), std::mem_fn(&Node::IsAnimated));
        const std::uint64_t perFrame = std::max<std::uint64_t>(animated, 1) + mAimingWork;
        return std::max(source.mFrameCount, 1U) * perFrame + std::max(mModel.mNodes.size(), source.mNodes.size());
    }

    void Add(const std::string &path, Document document, const Warnings &warnings) {
        NodePairs pairs = PairNodes(mModel, document);
        if (const std::optional<std::string> misfit = MisfitOf(mModel, document, pairs)) {
            Fail(*misfit);
        }
        const std::uint64_t keys = mKeys + KeysFor(document);
        const std::uint64_t bytes = mBytes + document.mStorage.back().size();
        kAnimationLimit.Check(keys);
        kInflatedSizeLimit.Check(bytes);
        mKeys = keys;
        mBytes = bytes;
        for (const std::string &line : warnings.Lines()) {
            mJob.Log().Add("the clip ", Quote(FileNameOf(path)), ": ", line);
        }
        document.mPlainRotations = document.mPlainRotations || mPlainRotations;
        mClips.push_back({ path, mNames.Take(ClipNameOf(mModelPath, path)), std::move(document), std::move(pairs) });
    }

    const Document &mModel;
    const std::string &mModelPath;
    bool mPlainRotations;
    Job &mJob;
    std::uint64_t mAimingWork;
    std::uint64_t mKeys;
    std::uint64_t mBytes = 0;
    UniqueNames mNames;
    std::vector<ClipFile> mClips;
};

bool IsAmong(Span<const std::string> paths, const std::string &path, const IOSystem &io) {
    return std::any_of(paths.begin(), paths.end(), [&](const std::string &other) {
        return FileNameOf(other) == FileNameOf(path) && io.ComparePaths(other.c_str(), path.c_str());
    });
}

} // namespace

std::vector<ClipFile> ReadClips(
        const Document &model, const std::string &modelPath, const ClipRequest &request, Job &job) {
    const std::vector<std::string> &listed = request.mListed;
    ClipCollector clips(model, modelPath, request.mPlainRotations, job);
    if (request.mFind && model.mMeshNodeCount > 0) {
        for (const std::string &path : ClipFinder(modelPath, job).Candidates()) {
            if (!IsAmong(listed, path, job.IO())) {
                clips.AddFound(path);
            }
        }
    }
    for (std::size_t i = 0; i < listed.size(); ++i) {
        if (!IsAmong({ listed.data(), i }, listed[i], job.IO())) {
            clips.AddListed(listed[i]);
        }
    }
    return std::move(clips).Finish();
}

} // namespace Assimp::Legacy::POD
