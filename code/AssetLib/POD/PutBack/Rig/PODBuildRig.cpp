// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Rig/PODBuildRig.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNodes.h"
#include "Legacy/Base/Limits.h"

#include <list>

namespace Assimp::Legacy::POD::PutBack {
namespace {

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

void SortLargestFirst(std::vector<Piece> &pieces) {
    std::stable_sort(pieces.begin(), pieces.end(),
            [](const Piece &a, const Piece &b) { return a.mMesh->mNumFaces > b.mMesh->mNumFaces; });
}

class RigBuilder {
public:
    explicit RigBuilder(const Edit &edit) :
            mEdit(edit), mOriginal(edit.mOriginal), mScene(edit.mScene), mMatches(edit.mMatches),
            mOriginalMoves(HasAny(edit.mRoles, &NodeRole::mIsDriven)) {
        mRig.mOldCount = mOriginal.mNodes.size();
        mRig.mParentsFirst = ParentsFirst(mOriginal.mNodes);
        mRig.mNodeOf.assign(mScene.Count(), kNone);
    }

    Rig Build() && {
        AddOldNodes();
        AddNewNodes(FillVacantNodes(FillOwnNodes()));
        for (const std::size_t index : mRig.mParentsFirst) {
            RigNode &node = mRig.mNodes[index];
            const bool isPlaced = node.mParent == kNone || mRig.mNodes[node.mParent].mEdited != kNone;
            node.mDepth = node.mParent == kNone ? 0 : mRig.mNodes[node.mParent].mDepth + 1;
            node.mAnchor = isPlaced ? node.mParent : mRig.mNodes[node.mParent].mAnchor;
        }
        return std::move(mRig);
    }

private:
    using PiecesByHolder = std::map<std::int32_t, std::vector<Piece>>;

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

    void Seat(Piece piece, std::int32_t node) {
        piece.mNode = node;
        mRig.mPieces.push_back(piece);
    }

    bool HasOldMaterial(const Piece &piece, std::int32_t node) const {
        return HasMaterialOf(mOriginal, node, *piece.mMesh, mScene.Scene());
    }

    std::vector<Piece> PiecesOf(std::int32_t holder) const {
        std::vector<Piece> pieces;
        for (const aiMesh *mesh : mScene[holder].mMeshes) {
            for (const unsigned corners : CornerCountsOf(*mesh)) {
                pieces.push_back({ mesh, corners, holder, kNone, mEdit.IsReplacement() && mesh->HasBones() });
            }
        }
        SortLargestFirst(pieces);
        return pieces;
    }

    /// Each of the original's mesh nodes keeps the piece that has its material, or else its largest. Returns the
    /// others.
    std::vector<Piece> FillOwnNodes() {
        std::vector<Piece> spare;
        for (std::int32_t holder = 0; holder < mScene.Count(); ++holder) {
            std::vector<Piece> pieces = PiecesOf(holder);
            const std::int32_t node = OldNodeOf(holder);
            if (node != kNone && static_cast<std::size_t>(node) < mOriginal.mMeshNodeCount && !pieces.empty()) {
                std::stable_partition(
                        pieces.begin(), pieces.end(), [&](const Piece &piece) { return HasOldMaterial(piece, node); });
                Seat(pieces.front(), node);
                pieces.erase(pieces.begin());
            }
            spare.insert(spare.end(), pieces.begin(), pieces.end());
            kItemLimit.Check(spare.size());
        }
        SortLargestFirst(spare);
        return spare;
    }

    /// The mesh nodes whose faces are gone from the scene, from the largest.
    std::list<std::int32_t> VacantNodes() const {
        std::vector<bool> isDrawn(mOriginal.mMeshNodeCount);
        for (const Piece &piece : mRig.mPieces) {
            isDrawn[piece.mNode] = true;
        }
        const auto meshOf = [&](std::int32_t node) -> auto & {
            return mOriginal.mMeshes[mOriginal.mNodes[node].mIndex];
        };
        std::list<std::int32_t> vacant;
        for (std::int32_t node = 0; static_cast<std::size_t>(node) < isDrawn.size(); ++node) {
            if (!isDrawn[node] && meshOf(node).mPrimitive == Primitive::Triangles && meshOf(node).mFaceCount > 0) {
                vacant.push_back(node);
            }
        }
        vacant.sort([&](std::int32_t a, std::int32_t b) { return meshOf(a).mFaceCount > meshOf(b).mFaceCount; });
        return vacant;
    }

    bool MayTake(const Piece &piece, std::int32_t node) const {
        if (mEdit.IsReplacement()) {
            return true;
        }
        if (piece.mMesh->HasBones() || mEdit.mRoles[node].mHasSkin) {
            return piece.mMesh->HasBones() && mEdit.mRoles[node].mHasSkin;
        }
        // It has been joined to another mesh, and nothing would move the two apart.
        return !mOriginalMoves && !mScene.Scene().HasAnimations() && OldNodeOf(piece.mHolder) != kNone &&
               HasOldMaterial(piece, node);
    }

    /// Pieces that have a node's material choose first. Returns those that find none.
    PiecesByHolder FillVacantNodes(std::vector<Piece> pieces) {
        constexpr std::size_t kMostTried = 64;
        std::list<std::int32_t> vacant = VacantNodes();
        for (const bool needsMaterial : { true, false }) {
            std::vector<Piece> left;
            for (const Piece &piece : pieces) {
                const auto end = std::next(vacant.begin(), static_cast<int>(std::min(vacant.size(), kMostTried)));
                const auto found = std::find_if(vacant.begin(), end, [&](std::int32_t node) {
                    return MayTake(piece, node) && (!needsMaterial || HasOldMaterial(piece, node));
                });
                if (found != end) {
                    Seat(piece, *found);
                    vacant.erase(found);
                } else {
                    left.push_back(piece);
                }
            }
            pieces = std::move(left);
        }
        PiecesByHolder unseated;
        for (const Piece &piece : pieces) {
            unseated[piece.mHolder].push_back(piece);
        }
        return unseated;
    }

    /// For each of the scene's nodes, whether one of the original's is below it, as they are below an armature.
    std::vector<bool> FindWrappers() const {
        std::vector<bool> wraps(mScene.Count());
        for (std::int32_t edited = mScene.Count() - 1; edited > 0; --edited) {
            if (wraps[edited] || OldNodeOf(edited) != kNone || mScene[edited].mHoldsSkin) {
                wraps[mScene[edited].mParent] = true;
            }
        }
        return wraps;
    }

    /// Whether a new node that draws nothing belongs in the game. Of a model that replaces a prop, only markers do.
    bool IsWanted(const EditedNode &node, bool isScaffolding) const {
        if (node.mIsLeftOut || IsNeutralBone(node) || (node.HasMeshes() && !node.mIsBone)) {
            return false;
        }
        if (mEdit.IsReplacement()) {
            return node.IsLeaf() && !node.mIsBone && !isScaffolding;
        }
        return node.mHasWeights || !isScaffolding;
    }

    /// A new node draws its largest piece. Each other piece gets a child of its own.
    void AddNewNodes(PiecesByHolder unseated) {
        const std::vector<bool> wraps = FindWrappers();
        const std::vector<bool> helpers = FindHelpers(mOriginal, mScene);
        std::vector<std::int32_t> nearest(mScene.Count()); // The rig's node for this one or its nearest ancestor.
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            const std::int32_t above = node.mParent == kNone ? kNone : nearest[node.mParent];
            const std::vector<Piece> &pieces = unseated[edited];
            std::int32_t own = OldNodeOf(edited);
            const bool isNew = own == kNone && (!pieces.empty() || IsWanted(node, wraps[edited] || helpers[edited]));
            if (isNew) {
                own = mRig.mNodeOf[edited] = Add(node.Name(), above, edited);
            }
            nearest[edited] = own != kNone ? own : above;
            for (const Piece &piece : pieces) {
                const bool drawsIt = isNew && &piece == &pieces.front();
                Seat(piece, drawsIt ? own : Add(mRig.mNodes[own].mName + "_part", own, kNone));
            }
        }
    }

    const Edit &mEdit;
    const Document &mOriginal;
    const EditedScene &mScene;
    const Matches &mMatches;
    bool mOriginalMoves;
    Rig mRig;
    UniqueNames mNames;
};

void ReportNodes(const Edit &edit, const Rig &rig, Report &report, Warnings &warnings) {
    Names gone;
    for (std::size_t i = 0; i < rig.mNodes.size(); ++i) {
        if (i >= rig.mOldCount) {
            report.mNewNodes.push_back(rig.mNodes[i].mName);
        } else if (edit.mMatches.mEditedOf[i] == kNone) {
            ++report.mLostNodes;
            gone.insert(gone.end(), edit.mRoles[i].mIsBone ? 1 : 0, rig.mNodes[i].mName);
        }
    }
    report.mNodes = rig.mOldCount;
    if (!gone.empty()) {
        warnings.Add(
                "bones are gone from the scene; they stay in the file, but no skin follows them: ", QuoteSome(gone));
    }
}

} // namespace

Rig BuildRig(const Edit &edit, Report &report, Job &job) {
    Rig rig = RigBuilder(edit).Build();
    ReportNodes(edit, rig, report, job.Log());
    const Document &original = edit.mOriginal;
    const aiScene &scene = edit.mScene.Scene();
    Names replaced;
    for (const Piece &piece : rig.mPieces) {
        if (static_cast<std::size_t>(piece.mNode) >= rig.mOldCount) {
            continue;
        }
        replaced.push_back(rig.mNodes[piece.mNode].mName);
        if (!edit.IsReplacement()) {
            RefuseLostPicture(edit.mEditor, scene, *piece.mMesh, original, original.mNodes[piece.mNode]);
        }
    }
    if (edit.IsReplacement()) {
        job.Tell(
                "no mesh has a name of the original's, so the scene's meshes take the place of " + QuoteSome(replaced));
    }
    if (scene.mNumCameras > original.mCameras.size() || scene.mNumLights > original.mLights.size() + 1) {
        job.Log().Add("the cameras and lights are the original's; those that the scene adds are left out");
    }
    return rig;
}

} // namespace Assimp::Legacy::POD::PutBack
