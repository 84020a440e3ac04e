// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Rig/PODBuildRig.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PutBack/Sources/PODEditorNames.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// An editor drops the metadata that marks a helper, but keeps its name.
bool IsHelper(const EditedNode &node) {
    constexpr std::array kSuffixes{ "_skin", "_camera", "_light", "_aim", "_shear", "_turn", "_Orientation" };
    const auto ends = [&](const char *suffix) { return EndsWithAnyCase(WithoutNumber(node.Name()), suffix); };
    return FindText(node.mSource->mMetaData, AI_METADATA_POD_HELPER_FOR) ||
           std::any_of(kSuffixes.begin(), kSuffixes.end(), ends);
}

/// Where an editor hangs a skin says nothing: only the bones place it.
bool IsPlaceless(const EditedNode &node) {
    return node.mHoldsSkin && node.IsLeaf() && !node.mIsBone;
}

std::vector<unsigned> CornerCountsOf(const aiMesh &mesh) {
    const unsigned types = mesh.HasPositions() ? PrimitiveTypesOf(mesh) : 0;
    std::vector<unsigned> counts;
    for (const unsigned corners : { 3U, 2U, 1U }) {
        if ((types & (PrimitiveTypeOf(corners) | (corners == 3 ? PrimitiveTypeOf(4) : 0))) != 0) {
            counts.push_back(corners);
        }
    }
    return counts;
}

class RigBuilder {
public:
    RigBuilder(const Document &original, const EditedScene &scene, const Matches &matches) :
            mOriginal(original), mScene(scene), mMatches(matches) {
        mRig.mOldCount = original.mNodes.size();
        mRig.mParentsFirst = ParentsFirst(original.mNodes);
        mRig.mNodeOf.assign(scene.Count(), kNone);
    }

    Rig Build() && {
        AddOldNodes();
        AddNewNodes();
        for (const std::size_t index : mRig.mParentsFirst) {
            RigNode &node = mRig.mNodes[index];
            const bool isPlaced = node.mParent == kNone || mRig.mNodes[node.mParent].mEdited != kNone;
            node.mDepth = node.mParent == kNone ? 0 : mRig.mNodes[node.mParent].mDepth + 1;
            node.mAnchor = isPlaced ? node.mParent : mRig.mNodes[node.mParent].mAnchor;
        }
        return std::move(mRig);
    }

private:
    void AddOldNodes() {
        for (const Node &node : mOriginal.mNodes) {
            const std::size_t index = mRig.mNodes.size();
            const std::int32_t edited = mMatches.mEditedOf[index];
            mNames.Take(node.mName);
            mRig.mNodes.push_back({ node.mName, node.mParent });
            mRig.mNodes[index].mRest = LocalMatrix(mOriginal, node, 0);
            if (edited != kNone && !IsPlaceless(mScene[edited])) {
                mRig.mNodes[index].mEdited = edited;
                mRig.mNodeOf[edited] = static_cast<std::int32_t>(index);
            }
        }
    }

    std::int32_t Add(std::string_view name, std::int32_t parent, std::int32_t edited) {
        mRig.mParentsFirst.push_back(mRig.mNodes.size());
        mRig.mNodes.push_back({ mNames.Take(name), parent, edited });
        kItemLimit.Check(mRig.mNodes.size());
        return static_cast<std::int32_t>(mRig.mNodes.size() - 1);
    }

    std::int32_t OldNodeOf(std::int32_t edited) const {
        return std::max(mMatches.mOriginalOf[edited], mMatches.mCarriedFor[edited]);
    }

    /// For each of the scene's nodes, whether one of the original's is below it, as they are below an armature.
    std::vector<bool> FindWrappers() const {
        std::vector<bool> wraps(mScene.Count());
        for (std::int32_t edited = mScene.Count() - 1; edited > 0; --edited) {
            if (wraps[edited] || OldNodeOf(edited) != kNone) {
                wraps[mScene[edited].mParent] = true;
            }
        }
        return wraps;
    }

    void AddNewNodes() {
        const std::vector<bool> wraps = FindWrappers();
        std::vector<std::int32_t> nearest(mScene.Count()); // The rig's node for this one or its nearest ancestor.
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            const std::int32_t above = node.mParent == kNone ? kNone : nearest[node.mParent];
            std::int32_t own = OldNodeOf(edited);
            if (own == kNone && (node.HasMeshes() || node.mHasWeights || !(wraps[edited] || IsHelper(node)))) {
                own = mRig.mNodeOf[edited] = Add(node.Name(), above, edited);
            }
            nearest[edited] = own != kNone ? own : above;
            AddPieces(edited, own);
        }
    }

    /// The node keeps its largest piece, if it can draw one. Each other piece gets a child of its own.
    void AddPieces(std::int32_t holder, std::int32_t node) {
        std::vector<Piece> pieces;
        for (const unsigned index : SpanOf(mScene[holder].mSource->mMeshes, mScene[holder].mSource->mNumMeshes)) {
            const aiMesh *const mesh = mScene.Scene().mMeshes[index];
            for (const unsigned corners : CornerCountsOf(*mesh)) {
                pieces.push_back({ mesh, corners, holder, node });
            }
        }
        std::stable_sort(pieces.begin(), pieces.end(),
                [](const Piece &a, const Piece &b) { return a.mMesh->mNumFaces > b.mMesh->mNumFaces; });
        const auto index = static_cast<std::size_t>(node);
        bool canDraw = index < mOriginal.mMeshNodeCount || index >= mRig.mOldCount;
        for (Piece &piece : pieces) {
            if (!std::exchange(canDraw, false)) {
                piece.mNode = Add(mRig.mNodes[node].mName + "_part", node, kNone);
            }
            mRig.mPieces.push_back(piece);
        }
    }

    const Document &mOriginal;
    const EditedScene &mScene;
    const Matches &mMatches;
    Rig mRig;
    UniqueNames mNames;
};

} // namespace

Rig BuildRig(const Document &original, const EditedScene &scene, const Matches &matches, Report &report,
        Warnings &warnings) {
    Rig rig = RigBuilder(original, scene, matches).Build();
    const std::vector<bool> bones = BonesOf(original);
    Names gone;
    for (std::size_t i = 0; i < rig.mNodes.size(); ++i) {
        if (i >= rig.mOldCount) {
            report.mNewNodes.push_back(rig.mNodes[i].mName);
        } else if (matches.mEditedOf[i] == kNone) {
            ++report.mLostNodes;
            gone.insert(gone.end(), bones[i] ? 1 : 0, rig.mNodes[i].mName);
        }
    }
    report.mNodes = rig.mOldCount;
    if (!gone.empty()) {
        warnings.Add("bones are gone from the scene; they stay in the file, but no skin follows them: ", ListOf(gone));
    }
    if (scene.Scene().mNumCameras > original.mCameras.size() ||
            scene.Scene().mNumLights > original.mLights.size() + 1) {
        warnings.Add("the cameras and lights are the original's; those that the scene adds are left out");
    }
    return rig;
}

} // namespace Assimp::Legacy::POD::PutBack
