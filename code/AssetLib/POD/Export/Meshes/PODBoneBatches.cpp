// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODBoneBatches.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp::Legacy::POD {
namespace {

using InfluenceLists = std::vector<std::vector<Influence>>;
using BoneSet = std::vector<std::uint32_t>; // Sorted.

struct Batch {
    BoneSet mBones;
    std::vector<std::size_t> mFaces;

    bool TryToAdd(std::size_t face, const BoneSet &bones, std::size_t cap) {
        std::size_t size = mBones.size();
        for (const std::uint32_t bone : bones) {
            if (!std::binary_search(mBones.begin(), mBones.end(), bone) && ++size > cap) {
                return false;
            }
        }
        for (const std::uint32_t bone : bones) {
            if (const auto place = std::lower_bound(mBones.begin(), mBones.end(), bone);
                    place == mBones.end() || *place != bone) {
                mBones.insert(place, bone);
            }
        }
        mFaces.push_back(face);
        return true;
    }
};

InfluenceLists InfluencesOf(const BoundUse &use, Job &job) {
    const std::optional<int> cap = job.Number(kMaxWeightsOption);
    const std::size_t most = cap ? static_cast<std::size_t>(*cap) : kMostComponents;
    InfluenceLists lists(use.mMesh->mNumVertices);
    for (std::size_t i = 0; i < use.mBoneNodes.size(); ++i) {
        const aiBone &bone = *use.mMesh->mBones[i];
        for (const aiVertexWeight &weight : SpanOf(bone.mWeights, use.mBoneNodes[i] != kNone ? bone.mNumWeights : 0)) {
            if (ToFloat(weight.mWeight) > 0) {
                lists[weight.mVertexId].push_back(
                        { static_cast<std::uint32_t>(use.mBoneNodes[i]), ToFloat(weight.mWeight) });
            }
        }
    }
    for (std::vector<Influence> &list : lists) {
        if (list.empty()) {
            list.push_back({ static_cast<std::uint32_t>(use.mOwner), 1 });
        }
        Normalize(list);
        if (list.size() > most) {
            if (!cap) {
                job.Log().Add("a vertex has more than ", most, " bones; the lightest are left out");
            }
            std::stable_sort(list.begin(), list.end(),
                    [](const Influence &a, const Influence &b) { return a.mWeight > b.mWeight; });
            list.resize(most);
            Normalize(list);
        }
    }
    return lists;
}

BoneSet BonesOf(Span<const std::uint32_t> face, const InfluenceLists &influences) {
    BoneSet bones;
    for (const std::uint32_t vertex : face) {
        for (const Influence &influence : influences[vertex]) {
            bones.push_back(influence.mNode);
        }
    }
    std::sort(bones.begin(), bones.end());
    bones.erase(std::unique(bones.begin(), bones.end()), bones.end());
    return bones;
}

/// The option; else what the imported file had, which its game's shaders are sized for, unless a face now needs more.
std::size_t BoneCapFor(Job &job, const BoundUse &use, std::size_t mostInOneFace) {
    if (const std::optional<int> option = job.Number(kMaxBonesOption)) {
        if (mostInOneFace > static_cast<std::size_t>(*option)) {
            Fail(kMaxBonesOption.mName, " is ", *option, ", but a face of mesh ", Quote(ViewOf(use.mMesh->mName)),
                    " needs ", mostInOneFace, " bones");
        }
        return static_cast<std::size_t>(*option);
    }
    const std::int32_t noted = FindInteger(use.mOwnerMetadata, kMaxBonesKey).value_or(kMostBonesPerBatch);
    return std::max(mostInOneFace, static_cast<std::size_t>(std::clamp(noted, 1, kMostBonesPerBatch)));
}

/// Each face joins the first batch with room for its bones. Only the latest few stay open, to keep the work linear.
/// Faces that are in batch order already stay as they are.
std::vector<Batch> SortIntoBatches(
        std::size_t faceCount, const std::function<BoneSet(std::size_t)> &bonesOf, std::size_t cap) {
    constexpr std::size_t kOpenBatches = 32;
    std::vector<Batch> batches;
    std::size_t firstOpen = 0;
    for (std::size_t face = 0; face < faceCount; ++face) {
        const BoneSet bones = bonesOf(face);
        for (std::size_t i = firstOpen;; ++i) {
            if (i == batches.size()) {
                firstOpen = i - i % kOpenBatches;
                batches.emplace_back();
            }
            if (batches[i].TryToAdd(face, bones, cap)) {
                break;
            }
        }
    }
    return batches;
}

void AddBatchedVertex(
        Batches &result, std::uint32_t source, const std::vector<Influence> &influences, const BoneSet &bones) {
    result.mSources.push_back(source);
    for (const Influence &influence : influences) {
        result.mSlots.push_back(static_cast<std::uint8_t>(
                std::lower_bound(bones.begin(), bones.end(), influence.mNode) - bones.begin()));
        result.mWeights.push_back(static_cast<float>(influence.mWeight));
    }
    result.mSlots.resize(result.mSources.size() * result.mInfluenceCount);
    result.mWeights.resize(result.mSlots.size());
}

} // namespace

Batches MakeBatches(Job &job, const BoundUse &use, std::vector<std::uint32_t> &corners, Mesh &mesh) {
    const InfluenceLists influences = InfluencesOf(use, job);
    const std::vector<std::uint32_t> unsorted = std::exchange(corners, {});
    const auto cornersOf = [&](std::size_t face) {
        return SpanOf(&unsorted[face * use.mCornersPerFace], use.mCornersPerFace);
    };
    const auto bonesOf = [&](std::size_t face) { return BonesOf(cornersOf(face), influences); };
    Batches result;
    std::size_t mostInOneFace = 0;
    for (std::size_t face = 0; face < mesh.mFaceCount; ++face) {
        mostInOneFace = std::max(mostInOneFace, bonesOf(face).size());
    }
    for (const std::uint32_t vertex : unsorted) {
        result.mInfluenceCount = std::max(result.mInfluenceCount, influences[vertex].size());
    }
    const std::vector<Batch> batches = SortIntoBatches(mesh.mFaceCount, bonesOf, BoneCapFor(job, use, mostInOneFace));
    for (const Batch &batch : batches) {
        mesh.mMaxBonesPerBatch = std::max(mesh.mMaxBonesPerBatch, static_cast<std::uint32_t>(batch.mBones.size()));
    }
    std::vector<std::uint32_t> latest(use.mMesh->mNumVertices, kNoIndex);
    for (const Batch &batch : batches) {
        mesh.mBatchOffsets.push_back(static_cast<std::uint32_t>(corners.size() / use.mCornersPerFace));
        mesh.mBatchBoneCounts.push_back(static_cast<std::uint32_t>(batch.mBones.size()));
        mesh.mBatchBones.insert(mesh.mBatchBones.end(), batch.mBones.begin(), batch.mBones.end());
        mesh.mBatchBones.resize(mesh.mBatchOffsets.size() * mesh.mMaxBonesPerBatch);
        const std::size_t firstOfBatch = result.mSources.size();
        for (const std::size_t face : batch.mFaces) {
            for (const std::uint32_t vertex : cornersOf(face)) {
                if (latest[vertex] == kNoIndex || latest[vertex] < firstOfBatch) {
                    latest[vertex] = static_cast<std::uint32_t>(result.mSources.size());
                    AddBatchedVertex(result, vertex, influences[vertex], batch.mBones);
                }
                corners.push_back(latest[vertex]);
            }
        }
    }
    return result;
}

} // namespace Assimp::Legacy::POD
