// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRig.h"

#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Flatten/FlatScene.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"

#include <list>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// Where an editor hangs a skin says nothing: only the bones place it.
bool IsPlaceless(const EditedNode &node) {
    return node.mHoldsSkin && node.IsLeaf() && !node.mIsBone;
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

// Each node's axes and its place at rest.

void SetSlack(Rig &rig, const Document &original) {
    constexpr double kShareOfReach = 3e-5;
    constexpr double kShareOfOffset = 3e-4;
    constexpr double kLeast = 1e-6;
    const std::vector<Matrix> world = WorldAtRest(rig);
    double reach = 0;
    for (std::size_t i = 0; i < rig.mOldCount; ++i) {
        const bool isView = i >= original.FirstLightNode() && i < original.FirstPlainNode();
        reach = std::max(reach, isView ? 0 : OriginOf(world[i]).Length());
    }
    for (RigNode &node : rig.mNodes) {
        const double scale = node.mParent == kNone ? 1 : Pose::Of(world[node.mParent]).mScale.Length() / std::sqrt(3);
        node.mSlack = kLeast + kShareOfOffset * OriginOf(node.mRest).Length() +
                      (scale > 0 ? kShareOfReach * reach / scale : 0);
    }
}

/// Takes from `edited` only what differs from the node's old rest.
void Move(RigNode &node, const Matrix &edited) {
    // A shear does not come through every editor.
    const bool sameAxes = HaveSameAxes(node.mRest, edited) || HaveSameAxes(Pose::Of(node.mRest).ToMatrix(), edited);
    const bool samePlace = IsSamePosition(OriginOf(node.mRest), OriginOf(edited), node.mSlack);
    const Vector origin = OriginOf(samePlace ? node.mRest : edited);
    node.mIsMoved = !sameAxes || !samePlace;
    node.mRest = sameAxes ? node.mRest : edited;
    node.mRest.a4 = origin.x;
    node.mRest.b4 = origin.y;
    node.mRest.c4 = origin.z;
}

/// The mirror, along one of the node's own axes, that leaves `rest` turned most nearly as `old` is.
Matrix MirrorFor(const Matrix &rest, const Matrix &old) {
    const std::array mirrors{ Scaling({ -1, 1, 1 }), Scaling({ 1, -1, 1 }), Scaling({ 1, 1, -1 }) };
    const auto likeness = [&](const Matrix &mirror) {
        return std::abs(Dot(Pose::Of(rest * mirror).mRotation, Pose::Of(old).mRotation));
    };
    return *std::max_element(mirrors.begin(), mirrors.end(),
            [&](const Matrix &a, const Matrix &b) { return likeness(a) < likeness(b); });
}

class AxisRestorer {
public:
    AxisRestorer(Rig &rig, const Edit &edit) :
            mRig(rig), mEdit(edit), mScene(edit.mScene), mAppliedTransforms(mScene),
            mIsAtStart(FindNodesAtStart(mScene)), mSizes(rig.mNodes.size()) {}

    /// The node's ancestors must have had their turn.
    void Place(std::size_t index, Report &report) {
        RigNode &node = mRig.mNodes[index];
        const NodePath path = mRig.PathTo(node, mScene);
        std::optional<Matrix> rest = IntoParent(node, mScene.AtRest(path));
        if (!rest) {
            return;
        }
        const bool isOld = index < mRig.mOldCount;
        if (isOld) {
            const Matrix whole = MoveOfWholeModel(node, path);
            rest = whole * WithoutAccidents(index, Inverse(whole).value_or(Matrix()) * *rest, report);
        }
        if (Mirrors(*rest) != Mirrors(node.mRest)) {
            const Matrix mirror = MirrorFor(*rest, node.mRest);
            node.mAxes *= mirror;
            *rest *= mirror;
        }
        if (isOld) {
            Move(node, *rest);
        } else {
            node.mRest = *rest;
        }
    }

    void LogTo(Job &job) const {
        if (!mPosed.empty()) {
            job.Info("nodes that seem to be left in a pose keep their places in the game: " + QuoteSome(mPosed));
        }
        if (!mApplied.empty()) {
            job.Info("nodes whose transforms were applied or cleared keep those of the game: " + QuoteSome(mApplied));
        }
        if (!mUneven.empty()) {
            job.Log().Add("vertices now follow bones that are scaled at rest, which the editor cannot show, so they "
                          "may move otherwise in the game: ",
                    QuoteSome(mUneven));
        }
    }

private:
    std::optional<Matrix> IntoParent(const RigNode &node, const std::optional<Matrix> &fromAnchor) const {
        return mRig.IntoParent(node, fromAnchor, [&](std::int32_t lost) { return mRig.mNodes[lost].mRest; });
    }

    BoneSize SizeAbove(const RigNode &node) const { return node.mAnchor == kNone ? BoneSize() : mSizes[node.mAnchor]; }

    /// What the user has done to the importer's root, if `path` leads through that. It is in the parent's space.
    Matrix MoveOfWholeModel(const RigNode &node, const NodePath &path) const {
        const auto root = std::find_if(path.mDown.begin() + (path.mDown.empty() ? 0 : 1), path.mDown.end(),
                [&](std::int32_t edited) { return IsImportersRoot(mScene, edited); });
        if (root == path.mDown.end() || node.mAnchor != kNone || mScene[*root].mWorld == Matrix()) {
            return {};
        }
        const std::optional<Matrix> moved = IntoParent(node, mScene[*root].mWorld);
        const std::optional<Matrix> back = Inverse(IntoParent(node, Matrix()).value_or(Matrix()));
        return moved && back && Inverse(*moved) ? *moved * *back : Matrix();
    }

    /// Where the user means one of the original's nodes to be, if the scene has it at `now`. Sets its axes.
    Matrix WithoutAccidents(std::size_t index, const Matrix &now, Report &report) {
        RigNode &node = mRig.mNodes[index];
        const NodeRole &role = mEdit.mRoles[index];
        const EditedNode &edited = mScene[node.mEdited];
        const bool wasScaled =
                std::abs(node.mRest.Determinant() - 1) > kShareOfRounding || SizeAbove(node).mLeftOut != 1;
        if (edited.mIsBone || role.mIsBone || (wasScaled && HasSizeLeftOut(node.mRest, edited, role))) {
            return PlaceBone(index, now, report);
        }
        // Nothing is left of a transform below a node that a pose hides.
        const bool isHidden = edited.mParent != kNone && !Inverse(mScene[edited.mParent].mWorld);
        const bool isUnsure = mEdit.mHasUnknownPose && MayBeMisplaced(mEdit.mEditor, mScene, node.mEdited);
        const bool isPosed = role.mIsDriven || edited.mIsKeyed;
        if (isHidden || isUnsure || isPosed) {
            const Matrix parentAxes = node.mAnchor == kNone ? Matrix() : mRig.mNodes[node.mAnchor].mAxes;
            const bool isKnown =
                    isHidden || (isPosed && mIsAtStart[node.mEdited]) || IsSameTransform(node.mRest, now, node.mSlack);
            mPosed.insert(mPosed.end(), isKnown ? 0 : 1, node.mName);
            // Below a mirror that has gone into the parent's axes, the node is mirrored too.
            const bool isMirrored = Mirrors(parentAxes) && Mirrors(now) != Mirrors(node.mRest);
            return isMirrored ? Inverse(parentAxes).value_or(Matrix()) * node.mRest : node.mRest;
        }
        const bool isOrphan = node.mParent != node.mAnchor && IsOrphan(edited, node.mRest, node.mSlack) &&
                              !IsSameTransform(node.mRest, now, node.mSlack);
        const std::optional<Matrix> before =
                isOrphan ? node.mRest : mAppliedTransforms.Undo(node.mRest, now, node.mSlack, node.mEdited);
        node.mKeepsKeys = isOrphan && !edited.HasMeshes();
        if (before) {
            node.mAxes = Inverse(now).value_or(Matrix()) * *before;
            mSizes[index].mApplied = std::cbrt(std::abs(node.mAxes.Determinant()));
            mApplied.push_back(node.mName);
        }
        return before.value_or(now);
    }

    Matrix PlaceBone(std::size_t index, const Matrix &now, Report &report) {
        RigNode &node = mRig.mNodes[index];
        const NodeRole &role = mEdit.mRoles[index];
        const EditedNode &edited = mScene[node.mEdited];
        const BoneAxes bone = AxesOfBone(node.mRest, now, edited, role, SizeAbove(node));
        node.mAxes = bone.mAxes;
        node.mLostScale = bone.mLostScale;
        node.mAppliedScale = bone.mSize.mApplied;
        mSizes[index] = bone.mSize;
        report.mTurnedBones += IsSameRotation(Pose::Of(bone.mAxes).mRotation, {}) ? 0 : 1;
        if (edited.mHasWeights && !role.mIsBone && bone.mLostScale != Vector(1, 1, 1)) {
            mUneven.push_back(node.mName);
        }
        return now * bone.mAxes * Scaling(bone.mLostScale);
    }

    Rig &mRig;
    const Edit &mEdit;
    const EditedScene &mScene;
    AppliedTransforms mAppliedTransforms;
    std::vector<bool> mIsAtStart; ///< For each of the scene's nodes.
    std::vector<BoneSize> mSizes; ///< For each of the rig's.
    Names mPosed;
    Names mApplied;
    Names mUneven;
};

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
        job.Info(
                "no mesh has a name of the original's, so the scene's meshes take the place of " + QuoteSome(replaced));
    }
    if (scene.mNumCameras > original.mCameras.size() || scene.mNumLights > original.mLights.size() + 1) {
        job.Log().Add("the cameras and lights are the original's; those that the scene adds are left out");
    }
    return rig;
}

Rig RestoreAxes(Rig rig, const Edit &edit, Report &report, Job &job) {
    SetSlack(rig, edit.mOriginal);
    AxisRestorer restorer(rig, edit);
    for (const std::size_t index : rig.mParentsFirst) {
        if (rig.mNodes[index].mEdited != kNone) {
            restorer.Place(index, report);
        }
        if (rig.mNodes[index].mIsMoved) {
            report.mMovedNodes.push_back(rig.mNodes[index].mName);
        }
    }
    restorer.LogTo(job);
    return rig;
}

std::vector<Matrix> WorldAtRest(const Rig &rig) {
    return WorldMatrices(rig.mNodes, [&](std::size_t node) { return rig.mNodes[node].mRest; });
}

} // namespace Assimp::Legacy::POD::PutBack
