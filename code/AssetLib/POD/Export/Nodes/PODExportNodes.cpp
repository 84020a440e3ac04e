// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODExportNodes.h"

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
    NodeFolder(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const aiAnimation *clip) :
            mScene(scene), mFlat(flat), mBoneNames(bones) {
        for (const aiNodeAnim *channel :
                clip != nullptr ? SpanOf(clip->mChannels, clip->mNumChannels) : Span<aiNodeAnim *>()) {
            mAnimated.Add(ViewOf(channel->mNodeName));
        }
    }

    bool IsBareRoot(const aiNode &node) const {
        return &node == mScene.mRootNode && IsBare(node) && node.mTransformation == aiMatrix4x4();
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
                meshes.begin(), meshes.end(), [&](unsigned mesh) { return mScene.mMeshes[mesh]->HasBones(); });
        const std::optional<std::string> name = FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR);
        if (!name || node.mNumChildren > 0 || !onlySkins || mBoneNames.Find(ViewOf(node.mName))) {
            return std::nullopt;
        }
        const std::optional<std::size_t> served = mFlat.Find(*name);
        const bool isFromFile = served && FindInteger(mFlat.Nodes()[*served].mNode->mMetaData, kNodeNumberKey);
        return isFromFile ? served : std::nullopt;
    }

private:
    bool IsBare(const aiNode &node) const {
        return node.mNumMeshes == 0 && !mAnimated.Find(ViewOf(node.mName)) && !mBoneNames.Find(ViewOf(node.mName));
    }

    const aiScene &mScene;
    const FlatScene &mFlat;
    const BoneNames &mBoneNames;
    NumberedSet<std::string_view> mAnimated;
};

} // namespace

BoneNames BoneNamesOf(const aiScene &scene) {
    BoneNames names;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            names.Add(ViewOf(bone->mName));
        }
    }
    return names;
}

NodeTree ExportNodes(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const Clip &clip) {
    const NodeFolder folder(scene, flat, bones, clip.mAnimation);
    const std::vector<PlacedNode> &nodes = flat.Nodes();
    const bool plainRotations = FindValue<bool>(scene.mMetaData, kPlainRotationsKey).value_or(false);
    NodeTree tree(flat, clip.mFrameCount, plainRotations);
    std::vector<std::pair<std::size_t, std::size_t>> helpers;
    std::optional<Matrix> shield;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const aiNode &node = *nodes[i].mNode;
        const std::int32_t parent = i == 0 ? kNone : tree.StandInFor(nodes[i].mParent);
        const Matrix own = Widen(node.mTransformation);
        // A shield's only child comes next.
        const Matrix local = shield ? *std::exchange(shield, std::nullopt) * own : own;
        tree.SetStandIn(i, parent);
        if (const std::optional<std::size_t> served = folder.ServedBy(node)) {
            helpers.emplace_back(i, *served);
        } else if (folder.IsShield(node)) {
            shield = local;
        } else if (!folder.IsBareRoot(node)) {
            tree.SetStandIn(i, tree.AddFromScene(node, NameInFile(node), parent, RestOf(node, local)));
        }
    }
    for (const auto &[helper, served] : helpers) {
        tree.SetStandIn(helper, tree.StandInFor(served));
    }
    return tree;
}

} // namespace Assimp::Legacy::POD
