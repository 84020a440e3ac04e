// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportParts.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POD {
namespace {

/// What the file had for this node if the node still agrees with it, so that nothing drifts from export to export.
Transform RestOf(const aiNode &node, const Matrix &local) {
    const std::vector<float> v = ParseNumbers<float>(FindText(node.mMetaData, kPoseKey).value_or(""));
    if (v.size() == 10) {
        const Pose pose{ { v[0], v[1], v[2] }, Unit(Rotation(v[6], v[3], v[4], v[5])), { v[7], v[8], v[9] } };
        if (Narrow(pose.ToMatrix()) == Narrow(local)) {
            return { pose.ToMatrix(), pose };
        }
    }
    const bool wasMatrix = v.empty() && FindInteger(node.mMetaData, kNodeNumberKey);
    return wasMatrix ? Transform{ local, std::nullopt } : Transform::Of(local);
}

std::string NameInFile(const aiNode &node) {
    const std::optional<std::string> escaped = FindText(node.mMetaData, AI_METADATA_POD_NAME);
    const std::string original = Unescape(escaped.value_or(""));
    return (escaped && UniqueNames::CameFrom(ViewOf(node.mName), original) ? original.c_str() : node.mName.C_Str());
}

/// Decides which of the scene's nodes are not written: the root if it only holds the others, and the importer's
/// helpers.
class NodeFolder {
public:
    NodeFolder(const Export &state, const aiAnimation *clip) : mState(state) {
        for (const aiNodeAnim *channel :
                clip != nullptr ? SpanOf(clip->mChannels, clip->mNumChannels) : Span<aiNodeAnim *>()) {
            mAnimated.Add(ViewOf(channel->mNodeName));
        }
    }

    bool IsBareRoot(const aiNode &node) const {
        return &node == mState.mScene.mRootNode && IsBare(node) && node.mTransformation == aiMatrix4x4();
    }

    /// A helper above its node, whose transform joins that node's.
    bool IsShield(const aiNode &node) const {
        return node.mNumChildren == 1 && IsBare(node) && !mAnimated.Find(ViewOf(node.mChildren[0]->mName)) &&
               FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR) == ViewOf(node.mChildren[0]->mName);
    }

    /// For a helper that only carries a skin, a camera or a light: the node that gets it back.
    std::optional<std::size_t> ServedBy(const aiNode &node) const {
        const Span<unsigned> meshes = SpanOf(node.mMeshes, node.mNumMeshes);
        const bool onlySkins = std::all_of(
                meshes.begin(), meshes.end(), [&](unsigned mesh) { return mState.mScene.mMeshes[mesh]->HasBones(); });
        const std::optional<std::string> name = FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR);
        if (!name || node.mNumChildren > 0 || !onlySkins || mState.mBoneNames.Find(ViewOf(node.mName))) {
            return std::nullopt;
        }
        const std::optional<std::size_t> served = mState.mFlat.Find(*name);
        return served && FindInteger(mState.mFlat.Nodes()[*served].mNode->mMetaData, kNodeNumberKey) ? served :
                                                                                                       std::nullopt;
    }

private:
    bool IsBare(const aiNode &node) const {
        return node.mNumMeshes == 0 && !mAnimated.Find(ViewOf(node.mName)) &&
               !mState.mBoneNames.Find(ViewOf(node.mName));
    }

    const Export &mState;
    NumberedSet<std::string_view> mAnimated;
};

} // namespace

Transform Transform::Of(const Matrix &matrix) {
    const Pose pose = Pose::Of(matrix);
    return { matrix, pose.Matches(matrix) && IsFinite(Narrow(pose.mScale)) ? std::optional(pose) : std::nullopt };
}

std::int32_t Export::AddNode(std::string_view name, std::int32_t parent, const Transform &transform) {
    Node &node = mDocument.mNodes.emplace_back();
    node.mName = mNames.Take(name);
    node.mParent = parent;
    SetStill(node, transform, mDocument.mPlainRotations);
    mNotes.push_back({ nullptr, transform });
    return static_cast<std::int32_t>(mNotes.size() - 1);
}

std::int32_t Export::Claim(std::int32_t node, NodeKind kind, std::string_view suffix) {
    if (node == kNone || mNotes[node].mKind != NodeKind::Plain) {
        node = AddNode(Concat(node == kNone ? "root" : mDocument.mNodes[node].mName, suffix), node);
    }
    mNotes[node].mKind = kind;
    return node;
}

std::int32_t Export::Find(std::string_view name) const {
    const std::optional<std::size_t> node = mFlat.Find(name);
    return node ? mNodeOf[*node] : kNone;
}

void ExportNodes(Export &state, const aiAnimation *clip) {
    for (const aiMesh *mesh : SpanOf(state.mScene.mMeshes, state.mScene.mNumMeshes)) {
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            state.mBoneNames.Add(ViewOf(bone->mName));
        }
    }
    const NodeFolder folder(state, clip);
    const std::vector<PlacedNode> &nodes = state.mFlat.Nodes();
    std::vector<std::pair<std::size_t, std::size_t>> helpers;
    std::optional<Matrix> shield;
    state.mDocument.mNodes.reserve(nodes.size());
    state.mNotes.reserve(nodes.size());
    state.mNames.Reserve(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const aiNode &node = *nodes[i].mNode;
        const std::int32_t parent = i == 0 ? kNone : state.mNodeOf[nodes[i].mParent];
        // A shield's only child comes next.
        const Matrix local = shield ? *std::exchange(shield, std::nullopt) * Widen(node.mTransformation) :
                                      Widen(node.mTransformation);
        state.mNodeOf.push_back(parent);
        if (const std::optional<std::size_t> served = folder.ServedBy(node)) {
            helpers.emplace_back(i, *served);
        } else if (folder.IsShield(node)) {
            shield = local;
        } else if (!folder.IsBareRoot(node)) {
            state.mNodeOf[i] = state.AddNode(ViewOf(node.mName), parent, RestOf(node, local));
            state.mNotes.back().mSource = &node;
            state.mDocument.mNodes.back().mName = NameInFile(node);
            state.mDocument.mNodes.back().mUserData = state.KeepEscaped(node.mMetaData, AI_METADATA_POD_USER_DATA);
        }
    }
    for (const auto &[helper, served] : helpers) {
        state.mNodeOf[helper] = state.mNodeOf[served];
    }
}

void SortNodes(Export &state) {
    Document &document = state.mDocument;
    std::vector<std::tuple<NodeKind, std::int32_t, std::size_t>> order;
    for (const NodeNotes &notes : state.mNotes) {
        const aiMetadata *const metadata = notes.mSource != nullptr ? notes.mSource->mMetaData : nullptr;
        order.emplace_back(notes.mKind, FindInteger(metadata, kNodeNumberKey).value_or(INT32_MAX), order.size());
    }
    std::stable_sort(order.begin(), order.end()); // Nearly sorted input is std::sort's worst case.

    // Cameras and lights are listed in the order of their nodes.
    std::vector<Node> nodes;
    std::vector<NodeNotes> notes;
    std::vector<Light> lights;
    std::vector<Camera> cameras;
    std::vector<std::int32_t> places(order.size());
    nodes.reserve(order.size());
    notes.reserve(order.size());
    for (const auto &[kind, number, old] : order) {
        places[old] = static_cast<std::int32_t>(nodes.size());
        notes.push_back(state.mNotes[old]);
        Node &node = nodes.emplace_back(std::move(document.mNodes[old]));
        document.mMeshNodeCount += kind == NodeKind::Mesh ? 1 : 0;
        if (kind == NodeKind::Light) {
            lights.push_back(document.mLights[std::exchange(node.mIndex, static_cast<std::int32_t>(lights.size()))]);
        } else if (kind == NodeKind::Camera) {
            cameras.push_back(document.mCameras[std::exchange(node.mIndex, static_cast<std::int32_t>(cameras.size()))]);
        }
    }
    const auto renumber = [&](std::int32_t &node) { node = node == kNone ? kNone : places[node]; };
    std::for_each(nodes.begin(), nodes.end(), [&](Node &node) { renumber(node.mParent); });
    std::for_each(lights.begin(), lights.end(), [&](Light &light) { renumber(light.mTarget); });
    std::for_each(cameras.begin(), cameras.end(), [&](Camera &camera) { renumber(camera.mTarget); });
    std::for_each(state.mNodeOf.begin(), state.mNodeOf.end(), renumber);
    for (MeshUse &use : state.mUses) {
        renumber(use.mNode);
        renumber(use.mOwner);
        std::for_each(use.mBoneNodes.begin(), use.mBoneNodes.end(), renumber);
    }
    document.mNodes = std::move(nodes);
    document.mLights = std::move(lights);
    document.mCameras = std::move(cameras);
    state.mNotes = std::move(notes);
}

} // namespace Assimp::Legacy::POD
