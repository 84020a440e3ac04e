// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Rig/PODRestoreAxes.h"

#include "AssetLib/POD/PutBack/Editors/PODAttachments.h"
#include "AssetLib/POD/PutBack/Editors/PODDifference.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorBones.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNodes.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorPoses.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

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

    void Tell(Job &job) const {
        if (!mPosed.empty()) {
            job.Tell("nodes that seem to be left in a pose keep their places in the game: " + QuoteSome(mPosed));
        }
        if (!mApplied.empty()) {
            job.Tell("nodes whose transforms were applied or cleared keep those of the game: " + QuoteSome(mApplied));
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
    restorer.Tell(job);
    return rig;
}

std::vector<Matrix> WorldAtRest(const Rig &rig) {
    std::vector<Matrix> world(rig.mNodes.size());
    for (const std::size_t index : rig.mParentsFirst) {
        const RigNode &node = rig.mNodes[index];
        world[index] = node.mParent == kNone ? node.mRest : world[node.mParent] * node.mRest;
    }
    return world;
}

} // namespace Assimp::Legacy::POD::PutBack
