// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODSkinVertices.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy::POD {
namespace {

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
    for (auto *next = seen.begin() + 1; next != seen.end(); ++next) {
        *next = (toWorld.*move)(AsStored((toNode.*move)(next[-1])));
        if (auto *const start = std::find(seen.begin(), next, *next); start != next) {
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

} // namespace

SkinBounds::SkinBounds(const aiMesh &mesh) {
    Vector low = Widen(mesh.mVertices[0]);
    Vector high = low;
    for (const aiVector3D &position : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
        for (unsigned axis = 0; axis < 3; ++axis) {
            low[axis] = std::min<double>(low[axis], position[axis]);
            high[axis] = std::max<double>(high[axis], position[axis]);
        }
    }
    for (unsigned i = 0; i < mCorners.size(); ++i) {
        mCorners[i] = { ((i & 1) != 0 ? high : low).x, ((i & 2) != 0 ? high : low).y, ((i & 4) != 0 ? high : low).z };
    }
}

bool SkinBounds::Agree(const Matrix &a, const Matrix &b, double tolerance) const {
    double reach = 0;
    double gap = 0;
    for (const Vector &corner : mCorners) {
        reach = std::max(reach, (a * corner).Length());
        gap = std::max(gap, (a * corner - b * corner).Length());
    }
    return gap <= tolerance * reach;
}

bool CameUnbound(const BoundUse &use, std::size_t bone, const std::vector<Matrix> &world, const NodeTree &tree) {
    const std::int32_t node = use.mBoneNodes[bone];
    return use.mMesh->mBones[bone]->mOffsetMatrix == aiMatrix4x4() && !Inverse(world[node]) &&
           tree.Notes(node).IsFromFile();
}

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

} // namespace Assimp::Legacy::POD
