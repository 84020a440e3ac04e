// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Clips/PODClipFiles.h"

#include "AssetLib/POD/Clips/PODClipIndex.h"
#include "AssetLib/POD/Clips/PODClipNames.h"
#include "AssetLib/POD/Clips/PODFolder.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"

#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::POD {
namespace {

/// The paths of the POD files whose names start with the model's, and with no longer one of another model.
std::vector<std::string> NamedAfterModel(const std::string &modelPath, PodFolder &folder) {
    const std::string stem = LowerCase(PodStemOf(modelPath));
    std::vector<std::string> paths;
    for (const char separator : kClipSeparators) {
        for (std::string &path : folder.StartingWith(stem + separator)) {
            if (!folder.OwnerOf(LowerCase(PodStemOf(path)), stem.size())) {
                paths.push_back(std::move(path));
            }
        }
    }
    return paths;
}

/// The names of the files that an animation may have come from. An editor may add to its name, after '_' or '.'.
std::set<std::string> NamedInAnimations(const std::vector<std::string> &animations, const PodFolder &folder) {
    std::set<std::string> names;
    for (const std::string &animation : animations) {
        for (std::size_t end = animation.size(); end != std::string::npos && end > 0;
                end = animation.find_last_of("_.", end - 1)) {
            for (const std::string &path : folder.Called(LowerCase(animation.substr(0, end)))) {
                names.emplace(FileNameOf(path));
            }
        }
    }
    return names;
}

std::vector<std::string> BorrowedNames(
        const Document &model, const std::string &modelPath, const ClipRequest &request, Job &job) {
    const std::set<std::string> named = request.mAnimations.empty() ?
                                                std::set<std::string>() :
                                                NamedInAnimations(request.mAnimations, PodFolder(modelPath, job));
    std::vector<std::string> names;
    if (request.mAllThatFit || !named.empty()) {
        const std::vector<std::string> &fitting = ClipsThatFit(model, modelPath, job);
        std::copy_if(fitting.begin(), fitting.end(), std::back_inserter(names),
                [&](const std::string &name) { return request.mAllThatFit || named.count(name) != 0; });
    }
    return names;
}

/// Takes the clips that fit, while all of them together stay within the limits.
class ClipCollector {
public:
    ClipCollector(const Document &model, const std::string &modelPath, bool plainRotations, Job &job) :
            mModel(model), mModelPath(modelPath), mPlainRotations(plainRotations), mJob(job),
            mAimingWork(AimingWorkOf(model)), mKeys(KeysFor(model)) {
        mNames.Take(kOwnAnimationName);
    }

    void AddFound(const std::string &path, bool isBorrowed) {
        try {
            Warnings warnings;
            Document document = ReadOwningDocument(mJob.IO(), path, warnings);
            if (document.mMeshNodeCount == 0) {
                Add(path, std::move(document), warnings);
                mClips.back().mIsBorrowed = isBorrowed;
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
        document.mPlainRotations = document.mPlainRotations || mPlainRotations;
        mClips.push_back(
                { path, mNames.Take(ClipNameOf(mModelPath, path)), std::move(document), std::move(pairs), warnings });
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
    std::set<std::string> found;
    const auto addFound = [&](const std::string &path, bool isBorrowed) {
        if (found.insert(path).second && !IsAmong(listed, path, job.IO())) {
            clips.AddFound(path, isBorrowed);
        }
    };
    if ((request.mFind || request.mAllThatFit) && model.mMeshNodeCount > 0) {
        PodFolder folder(modelPath, job);
        for (const std::string &path : NamedAfterModel(modelPath, folder)) {
            addFound(path, false);
        }
    }
    for (std::size_t i = 0; i < listed.size(); ++i) {
        if (!IsAmong({ listed.data(), i }, listed[i], job.IO())) {
            clips.AddListed(listed[i]);
        }
    }
    for (const std::string &name : BorrowedNames(model, modelPath, request, job)) {
        addFound(Concat(FolderOf(modelPath), name), true);
    }
    return std::move(clips).Finish();
}

} // namespace Assimp::Legacy::POD
