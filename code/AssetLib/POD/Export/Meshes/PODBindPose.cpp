// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODBindPose.h"

#include "AssetLib/POD/Export/Meshes/PODSkinVertices.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

void FindBones(BoundUse &use, const NodeTree &tree, Warnings &warnings) {
    bool any = false;
    for (const aiBone *bone : SpanOf(use.mMesh->mBones, use.mMesh->mNumBones)) {
        const Span<aiVertexWeight> weights = SpanOf(bone->mWeights, bone->mNumWeights);
        const bool weighs = std::any_of(
                weights.begin(), weights.end(), [](const aiVertexWeight &weight) { return weight.mWeight > 0; });
        use.mBoneNodes.push_back(weighs ? tree.Find(ViewOf(bone->mName)) : kNone);
        any = any || use.mBoneNodes.back() != kNone;
        if (weighs && use.mBoneNodes.back() == kNone) {
            warnings.Add("bone ", Quote(ViewOf(bone->mName)), " has no node, and is left out");
        }
    }
    use.mBoneNodes.resize(any ? use.mBoneNodes.size() : 0);
    use.mOwner = use.mNode;
    use.mOwnerMetadata = tree.Notes(use.mNode).Metadata();
}

/// Whether `world`, a matrix for each node, moves the skin as one rigid or at least affine whole.
bool IsBoundIn(const BoundUse &use, const std::vector<Matrix> &world, const NodeTree &tree) {
    // Keys lose the slight shear of a file's matrices, which adds up along a chain but is not worth another frame.
    constexpr double kLostShear = 1e-3;
    const double tolerance = tree.Notes(use.mOwner).IsFromFile() ? kLostShear : SkinBounds::kRounding;
    const SkinBounds bounds(*use.mMesh);
    std::optional<Matrix> common;
    for (std::size_t bone = 0; bone < use.mBoneNodes.size(); ++bone) {
        if (const std::int32_t node = use.mBoneNodes[bone]; node != kNone && !CameUnbound(use, bone, world, tree)) {
            const Matrix skin = world[node] * Widen(use.mMesh->mBones[bone]->mOffsetMatrix);
            common = common.value_or(skin);
            if (!Inverse(world[node]) || !bounds.Agree(*common, skin, tolerance)) {
                return false;
            }
        }
    }
    return true;
}

/// Builds a pose from the bones' offset matrices.
class BindPoseBuilder {
public:
    BindPoseBuilder(NodeTree &tree, std::vector<Matrix> restWorld) :
            mTree(tree), mRestWorld(std::move(restWorld)), mWanted(mRestWorld.size()) {}

    void Add(BoundUse &use) {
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
                node = mTree.Add(mTree.Nodes()[node].mName + "_bind", node);
            }
            mWanted[node] = placement * *inverse;
        }
    }

    std::vector<Transform> Finish() const {
        std::vector<Transform> transforms;
        std::vector<Matrix> world;
        for (std::size_t node = 0; node < mWanted.size(); ++node) {
            const std::int32_t parent = mTree.Nodes()[node].mParent;
            const Matrix above = parent == kNone ? Matrix() : world[parent];
            const Transform &rest = mTree.Notes(node).mRest;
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
    Matrix PlacementOf(const BoundUse &use) const {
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

    NodeTree &mTree;
    std::vector<Matrix> mRestWorld;
    std::vector<std::optional<Matrix>> mWanted; ///< World matrices, for the nodes that are bones.
};

std::vector<Transform> BindPoseFor(NodeTree &tree, const std::vector<BoundUse *> &skins) {
    std::vector<Transform> rest;
    std::vector<Matrix> world;
    for (std::size_t node = 0; node < tree.Nodes().size(); ++node) {
        const std::int32_t parent = tree.Nodes()[node].mParent;
        rest.push_back(tree.Notes(node).mRest);
        world.push_back(parent == kNone ? rest.back().mMatrix : world[parent] * rest.back().mMatrix);
    }
    if (std::all_of(skins.begin(), skins.end(), [&](const BoundUse *use) { return IsBoundIn(*use, world, tree); })) {
        return rest;
    }
    BindPoseBuilder builder(tree, std::move(world));
    for (BoundUse *use : skins) {
        builder.Add(*use);
    }
    return builder.Finish();
}

} // namespace

std::vector<BoundUse> BindSkins(
        const std::vector<MeshUse> &uses, bool hadBindFrame, NodeTree &tree, Warnings &warnings) {
    std::vector<BoundUse> bound;
    bound.reserve(uses.size()); // `skins` points into it.
    std::vector<BoundUse *> skins;
    std::map<const aiMesh *, std::size_t> copies;
    std::uint64_t copied = 0;
    for (const MeshUse &placed : uses) {
        BoundUse &use = bound.emplace_back(BoundUse{ placed });
        if (use.mNode != kNone && use.mMesh->HasBones()) {
            const bool isCopy = copies[use.mMesh]++ > 0;
            copied += isCopy ? use.mMesh->mNumVertices + CornerCountOf(*use.mMesh) : 0;
            kInstancingLimit.Check(copied);
            FindBones(use, tree, warnings);
        }
        if (use.IsSkinned()) {
            skins.push_back(&use);
        }
    }
    if (skins.empty()) {
        return bound;
    }
    std::vector<Matrix> world = tree.WorldAtStart();
    const bool moves = std::any_of(tree.Nodes().begin(), tree.Nodes().end(), std::mem_fn(&Node::IsAnimated));
    const auto isBound = [&](const BoundUse *use) { return IsBoundIn(*use, world, tree); };
    if (moves && (hadBindFrame || !std::all_of(skins.begin(), skins.end(), isBound))) {
        tree.StartWith(BindPoseFor(tree, skins));
        world = tree.WorldAtStart();
        warnings.Add("the animation does not start in the bind pose, so that is written as frame 0 and the "
                     "clip starts at frame 1");
    }
    for (BoundUse *use : skins) {
        BindVertices(*use, world, tree);
    }
    return bound;
}

} // namespace Assimp::Legacy::POD
