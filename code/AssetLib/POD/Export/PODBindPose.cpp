// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODBindPose.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy::POD {
namespace {

// Moves a skin's vertices to where they are at frame 0.

using Move = aiVector3D (Placement::*)(const aiVector3D &) const;

/// For the arrays of BoundUse::mBound.
constexpr std::array<Move, 4> kMoves{ &Placement::Position, &Placement::Normal, &Placement::Tangent,
    &Placement::Tangent };

aiVector3D AsStored(const aiVector3D &v) {
    return { ToFloat(v.x), ToFloat(v.y), ToFloat(v.z) };
}

/// An import moves a skin's vertices to the world and an export moves them back, and each rounds. This repeats the
/// trip until it comes round to a value that it has had, and then picks the same one wherever it entered that circle.
std::optional<aiVector3D> Settle(
        const aiVector3D &inWorld, Move move, const Placement &toNode, const Placement &toWorld) {
    constexpr std::size_t kMostTrips = 24;
    std::array<aiVector3D, kMostTrips> seen{ inWorld };
    for (auto next = seen.begin() + 1; next != seen.end(); ++next) {
        *next = (toWorld.*move)(AsStored((toNode.*move)(next[-1])));
        if (const auto start = std::find(seen.begin(), next, *next); start != next) {
            return AsStored((toNode.*move)(*std::min_element(start, next)));
        }
    }
    return std::nullopt;
}

/// Unless `mayDrift`, it gives up where a value does not settle.
bool MoveIntoNode(BoundUse &use, const Matrix &nodeWorld, bool mayDrift) {
    const std::optional<Matrix> inverse = Inverse(nodeWorld);
    if (!inverse) {
        return false;
    }
    const Placement toNode(*inverse);
    const Placement toWorld(nodeWorld);
    auto moved = use.mBound;
    for (std::size_t kind = 0; kind < moved.size(); ++kind) {
        for (aiVector3D &value : moved[kind]) {
            const std::optional<aiVector3D> settled = Settle(value, kMoves[kind], toNode, toWorld);
            const aiVector3D direct = (toNode.*kMoves[kind])(value);
            if (!settled && !(mayDrift && IsFinite(direct))) {
                return false;
            }
            value = settled.value_or(AsStored(direct));
        }
    }
    use.mBound = std::move(moved);
    return true;
}

/// The box round a mesh, to judge by whether two matrices do the same to it.
class SkinBounds {
public:
    static constexpr double kRounding = 3e-5;

    explicit SkinBounds(const aiMesh &mesh) {
        Vector low = Widen(mesh.mVertices[0]);
        Vector high = low;
        for (const aiVector3D &position : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
            for (unsigned axis = 0; axis < 3; ++axis) {
                low[axis] = std::min<double>(low[axis], position[axis]);
                high[axis] = std::max<double>(high[axis], position[axis]);
            }
        }
        for (unsigned i = 0; i < mCorners.size(); ++i) {
            mCorners[i] = { ((i & 1) != 0 ? high : low).x, ((i & 2) != 0 ? high : low).y,
                ((i & 4) != 0 ? high : low).z };
        }
    }

    /// `tolerance` is a share of how far the mesh reaches from the origin.
    bool Agree(const Matrix &a, const Matrix &b, double tolerance = kRounding) const {
        double reach = 0;
        double gap = 0;
        for (const Vector &corner : mCorners) {
            reach = std::max(reach, (a * corner).Length());
            gap = std::max(gap, (a * corner - b * corner).Length());
        }
        return gap <= tolerance * reach;
    }

private:
    std::array<Vector, 8> mCorners;
};

/// Whether the bone is scaled to nothing in `world` and was so in its POD file, which gave it no bind pose. Its
/// vertices go back as they came.
bool CameUnbound(const BoundUse &use, std::size_t bone, const std::vector<Matrix> &world, const NodeTree &tree) {
    const std::int32_t node = use.mBoneNodes[bone];
    return use.mMesh->mBones[bone]->mOffsetMatrix == aiMatrix4x4() && !Inverse(world[node]) &&
           tree.Notes(node).IsFromFile();
}

/// Fills use.mBound from the pose `world`, in the space of the use's node. That may become a new node of `tree`.
void BindVertices(BoundUse &use, const std::vector<Matrix> &world, NodeTree &tree) {
    const aiMesh &mesh = *use.mMesh;
    const SkinBounds bounds(mesh);
    const Matrix identity;
    const std::vector<Matrix> skin = SkinMatrices(mesh, world[use.mOwner], [&](std::size_t bone) -> const Matrix * {
        if (use.mBoneNodes[bone] == kNone) {
            return nullptr;
        }
        return CameUnbound(use, bone, world, tree) ? &identity : &world[use.mBoneNodes[bone]];
    });
    const bool inPlace =
            std::all_of(skin.begin(), skin.end(), [&](const Matrix &matrix) { return bounds.Agree(Matrix(), matrix); });
    const std::array<const aiVector3D *, 4> sources = VectorsOf(mesh);
    for (std::size_t kind = 0; kind < sources.size(); ++kind) {
        for (unsigned vertex = 0; sources[kind] != nullptr && vertex < mesh.mNumVertices; ++vertex) {
            const aiVector3D &value = sources[kind][vertex];
            aiVector3D &bound =
                    use.mBound[kind].emplace_back(inPlace ? value : (Placement(skin[vertex]).*kMoves[kind])(value));
            if (kind == 0 && !IsFinite(bound)) {
                Fail("mesh ", Quote(ViewOf(mesh.mName)), " has a position that is not finite once it is skinned");
            }
            bound = kind == 1 ? Narrow(Unit(Widen(bound)).value_or(kAnyNormal)) : AsStored(bound);
        }
    }
    // A game knows its nodes by their places, which matter more than a vertex's last bit.
    const bool keepsNode = tree.Notes(use.mNode).IsFromFile();
    if (world[use.mNode] != Matrix() && !MoveIntoNode(use, world[use.mNode], keepsNode)) {
        // The vertices stay in world space, under a node of their own.
        const std::int32_t old = use.mNode;
        use.mNode = tree.Claim(tree.Add(tree.Nodes()[old].mName + "_skin", kNone), NodeKind::Mesh, "");
        tree.Release(old);
    }
}

// The choice of that frame.

void FindBones(BoundUse &use, const NodeTree &tree, Warnings &warnings) {
    bool any = false;
    for (const aiBone *bone : SpanOf(use.mMesh->mBones, use.mMesh->mNumBones)) {
        const bool weighs = HasWeights(*bone);
        use.mBoneNodes.push_back(weighs ? tree.Find(ViewOf(bone->mName)) : kNone);
        any = any || use.mBoneNodes.back() != kNone;
        if (weighs && use.mBoneNodes.back() == kNone) {
            warnings.Add("bone ", Quote(ViewOf(bone->mName)), " has no node, and is left out");
        }
    }
    use.mBoneNodes.resize(any ? use.mBoneNodes.size() : 0);
    use.mOwner = use.mNode;
    use.mBonesPerBatch = FindInteger(tree.Notes(use.mNode).Metadata(), kMaxBonesKey);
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
    for (std::size_t node = 0; node < tree.Nodes().size(); ++node) {
        rest.push_back(tree.Notes(node).mRest);
    }
    std::vector<Matrix> world = WorldMatrices(tree.Nodes(), [&](std::size_t node) { return rest[node].mMatrix; });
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
