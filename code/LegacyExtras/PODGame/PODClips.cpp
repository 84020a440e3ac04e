// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODGame/PODClips.h"

#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODFolder.h"

#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::POD {
namespace {

std::set<std::size_t> BatchedBonesOf(const Document &model) {
    std::set<std::size_t> bones;
    for (const Mesh &mesh : model.mMeshes) {
        for (std::size_t entry = 0; mesh.IsSkinned() && entry < mesh.mBatchBones.size(); ++entry) {
            const std::size_t batch = entry / mesh.mMaxBonesPerBatch;
            const bool isPadding = batch < mesh.mBatchBoneCounts.size() &&
                                   entry % mesh.mMaxBonesPerBatch >= mesh.mBatchBoneCounts[batch];
            if (!isPadding && mesh.mBatchBones[entry] < model.mNodes.size()) {
                bones.insert(mesh.mBatchBones[entry]);
            }
        }
    }
    return bones;
}

/// The nodes that a clip must have, in order: the model's bones or, without a skin, its mesh nodes.
std::set<std::size_t> NeededNodesOf(const Document &model) {
    std::set<std::size_t> needed = BatchedBonesOf(model);
    const bool hasSkin = !needed.empty();
    for (std::size_t node = 0; !hasSkin && node < model.mMeshNodeCount; ++node) {
        needed.insert(node);
    }
    return needed;
}

std::optional<std::string_view> ParentNameOf(const Document &document, std::size_t node) {
    const std::int32_t parent = document.mNodes[node].mParent;
    return parent == kNone ? std::nullopt : std::optional<std::string_view>(document.mNodes[parent].mName);
}

std::string DescribeParent(const Document &document, std::size_t node) {
    const std::optional<std::string_view> name = ParentNameOf(document, node);
    return name ? "under " + Quote(*name) : "at the top";
}

/// Why `clip` does not fit, such as `it lacks the bone "arm"`; nothing if it does. A clip fits if it has all of the
/// model's bones (without a skin, its mesh nodes), under parents of the same names.
std::optional<std::string> MisfitOf(const Document &model, const Document &clip, const NodePairs &pairs) {
    const std::set<std::size_t> needed = NeededNodesOf(model);
    const bool hasSkin = !BatchedBonesOf(model).empty();
    const auto describe = [&](std::size_t node) {
        return Concat(hasSkin ? "the bone " : "the node ", Quote(model.mNodes[node].mName));
    };
    for (const std::size_t node : needed) {
        if (pairs[node] == kNone) {
            return "it lacks " + describe(node);
        }
    }
    for (const std::size_t node : needed) {
        if (ParentNameOf(model, node) != ParentNameOf(clip, pairs[node])) {
            return Concat("it has ", describe(node), ' ', DescribeParent(clip, pairs[node]), ", not ",
                    DescribeParent(model, node));
        }
    }
    if (std::all_of(pairs.begin(), pairs.end(), [](std::int32_t pair) { return pair == kNone; })) {
        return "it has none of the model's nodes";
    }
    return std::nullopt;
}

/// For each node, all that MisfitOf() compares: its name, how many before it have that name, and its parent's.
std::vector<std::string> LinksOf(const Document &document) {
    std::map<std::string_view, std::size_t> counts;
    std::vector<std::string> links;
    links.reserve(document.mNodes.size());
    for (const Node &node : document.mNodes) {
        const std::string parent = node.mParent == kNone ? "" : '\0' + document.mNodes[node.mParent].mName;
        links.push_back(Concat(counts[node.mName]++, ' ', node.mName, parent));
    }
    return links;
}

class ClipIndex {
public:
    explicit ClipIndex(const PodFolder &folder) {
        folder.ReadAll([this](const std::string &path, const Document &document) {
            if (document.mMeshNodeCount == 0) {
                for (const std::string &link : LinksOf(document)) {
                    mHolders[link].push_back(mNames.size());
                }
                mNames.emplace_back(FileNameOf(path));
            }
        });
    }

    /// The clips that have all of `links`. Variants of one character ask the same, and get the answer that is kept.
    const std::vector<std::string> &Having(const std::set<std::string> &links) {
        const auto [answer, isNew] = mAnswers.try_emplace(links);
        if (isNew && !links.empty()) {
            const auto isRarer = [&](const auto &a, const auto &b) { return mHolders[a].size() < mHolders[b].size(); };
            for (const std::size_t clip : mHolders[*std::min_element(links.begin(), links.end(), isRarer)]) {
                const auto isInClip = [&](const std::string &link) {
                    return std::binary_search(mHolders[link].begin(), mHolders[link].end(), clip);
                };
                if (std::all_of(links.begin(), links.end(), isInClip)) {
                    answer->second.push_back(mNames[clip]);
                }
            }
        }
        return answer->second;
    }

private:
    std::vector<std::string> mNames;
    std::map<std::string, std::vector<std::size_t>> mHolders; ///< By link: the clips that have it, in order.
    std::map<std::set<std::string>, std::vector<std::string>> mAnswers;
};

// Finds and reads the clip files of a model.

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

NodePairs PairNodes(const Document &model, const Document &clip) {
    // Equal keys stay in the order in which they were added.
    std::multimap<std::string_view, std::int32_t> unpaired;
    for (const Node &node : clip.mNodes) {
        unpaired.emplace(node.mName, static_cast<std::int32_t>(unpaired.size()));
    }
    NodePairs pairs(model.mNodes.size(), kNone);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto first = unpaired.lower_bound(model.mNodes[i].mName);
        if (first != unpaired.end() && first->first == model.mNodes[i].mName) {
            pairs[i] = first->second;
            unpaired.erase(first);
        }
    }
    return pairs;
}

const std::vector<std::string> &ClipsThatFit(const Document &model, const std::string &modelPath, Job &job) {
    const std::vector<std::string> links = LinksOf(model);
    std::set<std::string> needed;
    for (const std::size_t node : NeededNodesOf(model)) {
        needed.insert(links[node]);
    }
    auto &indices = job.Cached<std::map<std::string, ClipIndex>>();
    return indices.try_emplace(std::string(FolderOf(modelPath)), PodFolder(modelPath, job))
            .first->second.Having(needed);
}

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
