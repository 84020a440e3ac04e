// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Output/Common/Hierarchy.h"
#include "Plugin/Formats.h"

#include <assimp-legacy/keys.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <utility>

namespace Assimp::Legacy::Output {
namespace {

/// Adds nodes that serve one of the scene's own. They are marked, so that the POD exporter takes them out again.
class HelperMaker {
public:
    explicit HelperMaker(Draft &draft) : mDraft(draft) {}

    /// Returns the index of a new child of `served`, whose name is unique and ends in `suffix`.
    std::size_t AddChild(std::size_t served, std::string_view suffix) {
        if (!mNames) {
            mNames.emplace();
            for (const DraftNode &node : mDraft.mNodes) {
                mNames->Take(node.mName);
            }
        }
        const std::string name = mDraft.mNodes[served].mName;
        MetadataBuilder metadata;
        metadata.AddText(AI_METADATA_POD_HELPER_FOR, name);
        mDraft.mNodes.push_back({ mNames->Take(Concat(name, suffix)), served, Matrix(), {}, metadata.Build() });
        return mDraft.mNodes.size() - 1;
    }

    /// The same for a node between `served` and its parent. Above the root, it becomes the first node.
    std::size_t AddParent(std::size_t served, std::string_view suffix) {
        const std::size_t helper = AddChild(served, suffix);
        std::vector<DraftNode> &nodes = mDraft.mNodes;
        if (served != 0) {
            nodes[helper].mParent = std::exchange(nodes[served].mParent, helper);
            return helper;
        }
        std::swap(nodes.front(), nodes[helper]);
        for (DraftNode &node : nodes) {
            node.mParent = node.mParent == 0 ? helper : node.mParent;
        }
        nodes.front().mParent = kNoParent;
        nodes[helper].mParent = 0;
        return 0;
    }

private:
    Draft &mDraft;
    std::optional<UniqueNames> mNames;
};

/// The axes that a target gives its cameras or lights.
struct Aim {
    Vector mForward;
    Vector mUp;

    /// Takes -Z to the first and Y to the second.
    Matrix ToMatrix(const Vector &origin = {}) const { return FromColumns(mForward ^ mUp, mUp, -mForward, origin); }
};

class Aimer {
public:
    explicit Aimer(Draft &draft) :
            mDraft(draft), mNodes(IndexNodes(draft)), mIsBusy(WithAncestors(draft, BonesOf(draft))), mHelpers(draft) {}

    /// The first four arguments are the members of a camera or a light.
    void Turn(aiString &name, aiVector3D &position, aiVector3D &forward, aiVector3D &up, const Aim &wanted,
            const char *suffix) {
        const Vector ahead = Unit(Widen(forward)).value_or(wanted.mForward);
        const Aim aim{ ahead, Perpendicular(ahead, Unit(Widen(up)).value_or(wanted.mUp)) };
        const Matrix mount =
                aim.ToMatrix(IsFinite(position) ? Widen(position) : Vector()) * wanted.ToMatrix().Transpose();
        const auto node = mNodes.find(ViewOf(name));
        if (node != mNodes.end() && (mount != Matrix() || mIsBusy[node->second])) {
            DraftNode &helper = mDraft.mNodes[mHelpers.AddChild(node->second, suffix)];
            helper.mLocal = mount;
            name = helper.mName;
        } else if (node != mNodes.end()) {
            mIsBusy[node->second] = true;
        }
        position = aiVector3D();
        forward = Narrow(wanted.mForward);
        up = Narrow(wanted.mUp);
    }

private:
    Draft &mDraft;
    NodesByName mNodes;
    NodeFlags mIsBusy; ///< It is part of a skeleton, or has a camera or a light already.
    HelperMaker mHelpers;
};

void AddAncestorsAsBones(
        aiMesh &mesh, const Draft &draft, const NodesByName &nodes, const std::vector<Matrix> &worlds) {
    std::set<std::size_t> own;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        own.insert(NodeOf(*bone, nodes));
    }
    std::set<std::size_t> added;
    for (const std::size_t bone : own) {
        std::size_t node = bone != 0 ? draft.mNodes[bone].mParent : 0;
        while (node != 0 && own.count(node) == 0 && added.insert(node).second) {
            node = draft.mNodes[node].mParent;
        }
    }
    std::vector<std::unique_ptr<aiBone>> bones;
    for (const std::size_t node : added) {
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = draft.mNodes[node].mName;
        bone.mOffsetMatrix = Narrow(Inverse(worlds[node]).value_or(Matrix()));
    }
    MoveAll(bones, mesh.mBones, mesh.mNumBones);
}

/// `holder` is the node that draws the mesh.
void CompleteSkin(Shared<aiMesh> &mesh, const DraftNode &holder, const NodesByName &nodes, Warnings &warnings) {
    const auto hasNode = [&](const aiBone *bone) { return nodes.count(ViewOf(bone->mName)) != 0; };
    std::vector<bool> isWeighted(mesh->mNumVertices);
    for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
        for (const aiVertexWeight &weight : SpanOf(bone->mWeights, hasNode(bone) ? bone->mNumWeights : 0)) {
            if (ToFloat(weight.mWeight) > 0) {
                isWeighted[weight.mVertexId] = true;
            }
        }
    }
    std::vector<aiVertexWeight> loose;
    for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
        loose.insert(loose.end(), isWeighted[vertex] ? 0 : 1, aiVertexWeight(vertex, 1));
    }
    if (loose.empty() && std::all_of(mesh->mBones, mesh->mBones + mesh->mNumBones, hasNode)) {
        return;
    }
    aiMesh &skin = Writable(mesh);
    std::vector<std::unique_ptr<aiBone>> bones;
    for (aiBone *const old : SpanOf(skin.mBones, std::exchange(skin.mNumBones, 0))) {
        std::unique_ptr<aiBone> bone(old);
        if (!hasNode(old)) {
            warnings.Add("bone ", Quote(ViewOf(old->mName)), " has no node, and is left out");
        } else if (loose.size() < skin.mNumVertices) {
            bones.push_back(std::move(bone));
        }
    }
    const auto isHolder = [&](const std::unique_ptr<aiBone> &bone) { return ViewOf(bone->mName) == holder.mName; };
    if (!bones.empty() && !loose.empty() && std::none_of(bones.begin(), bones.end(), isHolder)) {
        aiBone &own = *bones.emplace_back(std::make_unique<aiBone>());
        own.mName = holder.mName;
        std::copy(loose.begin(), loose.end(), Allocate(own.mWeights, own.mNumWeights, loose.size()).begin());
    }
    MoveAll(bones, skin.mBones, skin.mNumBones);
}

void AimAll(Draft &draft, const Aim &ofCameras, const Aim &ofLights) {
    if (draft.mCameras.empty() && draft.mLights.empty()) {
        return;
    }
    Aimer aimer(draft);
    for (aiLight &light : draft.mLights) {
        if (light.mType == aiLightSource_POINT || light.mType == aiLightSource_AMBIENT) {
            light.mDirection = light.mUp = aiVector3D();
        }
        aimer.Turn(light.mName, light.mPosition, light.mDirection, light.mUp, ofLights, "_light");
    }
    for (aiCamera &camera : draft.mCameras) {
        aimer.Turn(camera.mName, camera.mPosition, camera.mLookAt, camera.mUp, ofCameras, "_camera");
    }
}

/// Gives each skinned mesh of the nodes that `mayStay` refuses a node of its own. Returns the new nodes.
std::vector<std::size_t> MoveSkins(Draft &draft, const std::function<bool(std::size_t)> &mayStay) {
    HelperMaker helpers(draft);
    std::vector<std::size_t> added;
    for (std::size_t node = 0, count = draft.mNodes.size(); node < count; ++node) {
        if (draft.mNodes[node].mMeshes.size() == 1 && mayStay(node)) {
            continue;
        }
        for (const unsigned mesh : std::exchange(draft.mNodes[node].mMeshes, {})) {
            const bool moves = draft.mMeshes[mesh]->HasBones();
            const std::size_t holder = moves ? added.emplace_back(helpers.AddChild(node, "_skin")) : node;
            draft.mNodes[holder].mMeshes.push_back(mesh);
        }
    }
    return added;
}

void TransformWhole(Draft &draft, const Matrix &transform) {
    if (AnimatedNodesOf(draft)[0]) {
        HelperMaker(draft).AddParent(0, "_root");
    }
    draft.mNodes.front().mLocal = transform * draft.mNodes.front().mLocal;
}

} // namespace

// One-sided Jacobi: turn pairs of the axes, on the right, until all three are at right angles.
SplitMatrix SplitShear(const Matrix &matrix) {
    constexpr unsigned kSweeps = 12;
    constexpr std::array<std::pair<unsigned, unsigned>, 3> kPairs{ { { 0, 1 }, { 0, 2 }, { 1, 2 } } };
    SplitMatrix split{ matrix, Matrix() };
    const auto axis = [&](unsigned column) {
        return Vector(split.mOuter[0][column], split.mOuter[1][column], split.mOuter[2][column]);
    };
    for (unsigned sweep = 0; sweep < kSweeps; ++sweep) {
        for (const auto &[first, second] : kPairs) {
            const double overlap = axis(first) * axis(second);
            if (overlap == 0) {
                continue;
            }
            const double angle =
                    std::atan(2 * overlap / (axis(first).SquareLength() - axis(second).SquareLength())) / 2;
            Matrix turn;
            turn[first][first] = turn[second][second] = std::cos(angle);
            turn[second][first] = std::sin(angle);
            turn[first][second] = -std::sin(angle);
            split.mOuter *= turn;
            split.mInner = turn.Transpose() * split.mInner;
        }
    }
    return split;
}

void AimAlongMinusZ(Draft &draft, Context & /*context*/) {
    const Aim aim{ { 0, 0, -1 }, { 0, 1, 0 } };
    AimAll(draft, aim, aim);
}

void AimAsFbxDoes(Draft &draft, Context & /*context*/) {
    AimAll(draft, { { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, -1, 0 }, { 0, 0, -1 } });
}

void SplitShears(Draft &draft, Context & /*context*/) {
    const NodeFlags animated = AnimatedNodesOf(draft);
    HelperMaker helpers(draft);
    for (std::size_t node = 0, count = draft.mNodes.size(); node < count; ++node) {
        const Matrix local = draft.mNodes[node].mLocal;
        if (Pose::Of(local).Matches(local) || animated[node]) {
            continue;
        }
        const SplitMatrix split = SplitShear(local);
        draft.mNodes[node].mLocal = split.mInner;
        const std::size_t helper = helpers.AddParent(node, "_shear");
        draft.mNodes[helper].mLocal = split.mOuter;
    }
}

void CompleteSkins(Draft &draft, Context &context) {
    const NodesByName nodes = IndexNodes(draft);
    std::vector<bool> isDone(draft.mMeshes.size());
    for (const DraftNode &node : draft.mNodes) {
        for (const unsigned mesh : node.mMeshes) {
            if (draft.mMeshes[mesh]->HasBones() && !isDone[mesh]) {
                CompleteSkin(draft.mMeshes[mesh], node, nodes, context.mJob.Log());
                isDone[mesh] = true;
            }
        }
    }
}

void CheckSkinsForCollada(Draft &draft, Context & /*context*/) {
    constexpr const char *kAdvice = "this model needs GLB or FBX, since it is ";
    std::uint64_t bones = 0;
    for (const Shared<aiMesh> &mesh : draft.mMeshes) {
        kColladaWeightLimit.Check(std::uint64_t{ mesh->mNumVertices } * mesh->mNumBones, kAdvice);
        bones += mesh->mNumBones;
    }
    kColladaSearchLimit.Check(bones * draft.mNodes.size(), kAdvice);
}

void GiveSkinsOwnNodes(Draft &draft, Context & /*context*/) {
    MoveSkins(draft, [](std::size_t) { return true; });
}

void HangSkinsOnRoot(Draft &draft, Context & /*context*/) {
    const std::vector<std::vector<std::size_t>> children = ChildrenOf(draft);
    const std::array roles{ AnimatedNodesOf(draft), BonesOf(draft), MountsOf(draft) };
    const auto isBare = [&](std::size_t node) {
        const auto has = [&](const NodeFlags &role) -> bool { return role[node]; };
        return draft.mNodes[node].mParent == 0 && draft.mNodes[node].mLocal == Matrix() && children[node].empty() &&
               std::none_of(roles.begin(), roles.end(), has);
    };
    for (const std::size_t holder : MoveSkins(draft, isBare)) {
        draft.mNodes[holder].mParent = 0;
    }
}

void TakeMeshesOffBones(Draft &draft, Context & /*context*/) {
    const NodeFlags skeleton = WithAncestors(draft, BonesOf(draft));
    const NodeFlags mounts = MountsOf(draft);
    HelperMaker helpers(draft);
    for (std::size_t node = 0; node < skeleton.size(); ++node) {
        if (!draft.mNodes[node].mMeshes.empty() && (skeleton[node] || mounts[node])) {
            const std::size_t helper = helpers.AddChild(node, "_mesh");
            std::swap(draft.mNodes[helper].mMeshes, draft.mNodes[node].mMeshes);
        }
    }
}

void OneRootBone(Draft &draft, Context & /*context*/) {
    const NodeFlags skeleton = WithAncestors(draft, BonesOf(draft));
    std::vector<std::size_t> tops;
    for (std::size_t node = 0; node < skeleton.size(); ++node) {
        if (skeleton[node] && draft.mNodes[node].mParent == 0) {
            tops.push_back(node);
        }
    }
    if (tops.size() > 1) {
        const std::size_t rootBone = HelperMaker(draft).AddChild(0, "_bones");
        for (const std::size_t top : tops) {
            draft.mNodes[top].mParent = rootBone;
        }
    }
}

void AncestorsAsBones(Draft &draft, Context & /*context*/) {
    const NodesByName nodes = IndexNodes(draft);
    const std::vector<Matrix> worlds = WorldMatricesOf(draft);
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->HasBones()) {
            AddAncestorsAsBones(Writable(mesh), draft, nodes, worlds);
        }
    }
}

void TurnZUp(Draft &draft, Context & /*context*/) {
    TransformWhole(draft, FromColumns({ 1, 0, 0 }, { 0, 0, 1 }, { 0, -1, 0 }));
}

void Scale(Draft &draft, Context &context) {
    TransformWhole(draft, Scaling(Vector(kScale.AsFactor(context.mJob.Text(kScale)))));
}

void BareTheRoot(Draft &draft, Context & /*context*/) {
    const DraftNode &root = draft.mNodes.front();
    const bool isUsed = AnimatedNodesOf(draft)[0] || BonesOf(draft)[0] || MountsOf(draft)[0];
    if (isUsed || root.mLocal != Matrix() || !root.mMeshes.empty()) {
        HelperMaker(draft).AddParent(0, "_root");
    }
}

} // namespace Assimp::Legacy::Output
