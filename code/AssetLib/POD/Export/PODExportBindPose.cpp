// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// POD has no bind matrices: a vertex follows bone(t) * inverse(bone(0)). That moves a skin as its source does only if
/// frame 0 is a pose that leaves the skin undeformed. Where the clip starts in another, such a frame is put before it.

#include "AssetLib/POD/Export/PODExportParts.h"
#include "AssetLib/POD/Export/PODExportSkin.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

void FindBones(Export &state, MeshUse &use) {
    bool any = false;
    for (const aiBone *bone : SpanOf(use.mMesh->mBones, use.mMesh->mNumBones)) {
        const Span<aiVertexWeight> weights = SpanOf(bone->mWeights, bone->mNumWeights);
        const bool weighs = std::any_of(
                weights.begin(), weights.end(), [](const aiVertexWeight &weight) { return weight.mWeight > 0; });
        use.mBoneNodes.push_back(weighs ? state.Find(ViewOf(bone->mName)) : kNone);
        any = any || use.mBoneNodes.back() != kNone;
        if (weighs && use.mBoneNodes.back() == kNone) {
            state.mJob.Log().Add("bone ", Quote(ViewOf(bone->mName)), " has no node, and is left out");
        }
    }
    use.mBoneNodes.resize(any ? use.mBoneNodes.size() : 0);
    use.mOwner = use.mNode;
}

/// Whether `world`, a matrix for each node, moves the skin as one rigid or at least affine whole.
bool IsBoundIn(const MeshUse &use, const std::vector<Matrix> &world) {
    const SkinBounds bounds(*use.mMesh);
    std::optional<Matrix> common;
    for (std::size_t bone = 0; bone < use.mBoneNodes.size(); ++bone) {
        if (const std::int32_t node = use.mBoneNodes[bone]; node != kNone) {
            const Matrix skin = world[node] * Widen(use.mMesh->mBones[bone]->mOffsetMatrix);
            common = common.value_or(skin);
            if (!Inverse(world[node]) || !bounds.Agree(*common, skin)) {
                return false;
            }
        }
    }
    return true;
}

/// Builds a pose from the bones' offset matrices.
class BindPoseBuilder {
public:
    BindPoseBuilder(Export &state, std::vector<Matrix> restWorld) :
            mState(state), mRestWorld(std::move(restWorld)), mWanted(mRestWorld.size()) {}

    void Add(MeshUse &use) {
        const SkinBounds bounds(*use.mMesh);
        const Matrix placement = PlacementOf(use);
        for (std::size_t bone = 0; bone < use.mBoneNodes.size(); ++bone) {
            std::int32_t &node = use.mBoneNodes[bone];
            const Matrix offset = Widen(use.mMesh->mBones[bone]->mOffsetMatrix);
            const std::optional<Matrix> inverse = Inverse(offset);
            if (node == kNone || !inverse || (mWanted[node] && bounds.Agree(placement, *mWanted[node] * offset))) {
                continue;
            }
            if (mWanted[node]) {
                // Another skin has bound this bone elsewhere. A child that moves with it can differ in the bind frame.
                mRestWorld.push_back(mRestWorld[node]);
                mWanted.emplace_back();
                node = mState.AddNode(mState.mDocument.mNodes[node].mName + "_bind", node);
            }
            mWanted[node] = placement * *inverse;
        }
    }

    std::vector<Transform> Finish() const {
        std::vector<Transform> transforms;
        std::vector<Matrix> world;
        for (std::size_t node = 0; node < mWanted.size(); ++node) {
            const std::int32_t parent = mState.mDocument.mNodes[node].mParent;
            const Matrix above = parent == kNone ? Matrix() : world[parent];
            const Transform &rest = mState.mNotes[node].mRest;
            // Below a node that is scaled to nothing no bone could be placed, so none is.
            const Transform unplaced = Inverse(rest.mMatrix) ? rest : Transform();
            transforms.push_back(
                    mWanted[node] ? Transform::Of(Inverse(above).value_or(Matrix()) * *mWanted[node]) : unplaced);
            world.push_back(above * transforms.back().mMatrix);
        }
        return transforms;
    }

private:
    /// Where the undeformed skin goes: by a bone that is placed already, or else by its first bone at rest.
    Matrix PlacementOf(const MeshUse &use) const {
        std::optional<Matrix> atRest;
        for (std::size_t bone = 0; bone < use.mBoneNodes.size(); ++bone) {
            if (const std::int32_t node = use.mBoneNodes[bone]; node != kNone) {
                const Matrix placement =
                        mWanted[node].value_or(mRestWorld[node]) * Widen(use.mMesh->mBones[bone]->mOffsetMatrix);
                if (Inverse(placement) && mWanted[node]) {
                    return placement;
                }
                atRest = !atRest && Inverse(placement) ? placement : atRest;
            }
        }
        return atRest.value_or(Matrix());
    }

    Export &mState;
    std::vector<Matrix> mRestWorld;
    std::vector<std::optional<Matrix>> mWanted; ///< World matrices, for the nodes that are bones.
};

std::vector<Transform> BindPoseFor(Export &state, const std::vector<MeshUse *> &skins) {
    std::vector<Transform> rest;
    std::vector<Matrix> world;
    for (std::size_t node = 0; node < state.mNotes.size(); ++node) {
        const std::int32_t parent = state.mDocument.mNodes[node].mParent;
        rest.push_back(state.mNotes[node].mRest);
        world.push_back(parent == kNone ? rest.back().mMatrix : world[parent] * rest.back().mMatrix);
    }
    if (std::all_of(skins.begin(), skins.end(), [&](const MeshUse *use) { return IsBoundIn(*use, world); })) {
        return rest;
    }
    BindPoseBuilder builder(state, std::move(world));
    for (MeshUse *use : skins) {
        builder.Add(*use);
    }
    return builder.Finish();
}

} // namespace

void BindSkins(Export &state) {
    Document &document = state.mDocument;
    std::vector<MeshUse *> skins;
    std::map<const aiMesh *, std::size_t> copies;
    std::uint64_t copied = 0;
    for (MeshUse &use : state.mUses) {
        if (use.mNode != kNone && use.mMesh->HasBones()) {
            kInstancingLimit.Check(
                    copied += copies[use.mMesh]++ > 0 ? use.mMesh->mNumVertices + CornerCountOf(*use.mMesh) : 0);
            FindBones(state, use);
        }
        if (use.IsSkinned()) {
            skins.push_back(&use);
        }
    }
    if (skins.empty()) {
        return;
    }
    std::vector<Matrix> world = BindMatrices(document);
    const bool moves = std::any_of(document.mNodes.begin(), document.mNodes.end(), std::mem_fn(&Node::IsAnimated));
    if (moves && !std::all_of(skins.begin(), skins.end(), [&](const MeshUse *use) { return IsBoundIn(*use, world); })) {
        InsertBindFrame(document, BindPoseFor(state, skins));
        world = BindMatrices(document);
        state.mJob.Log().Add("the animation does not start in the bind pose, so that is written as frame 0 and the "
                             "clip starts at frame 1");
    }
    for (MeshUse *use : skins) {
        BindVertices(state, *use, world);
    }
}

} // namespace Assimp::Legacy::POD
