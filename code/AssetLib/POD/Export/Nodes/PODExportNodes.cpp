// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODExportNodes.h"

#include "AssetLib/POD/Export/Nodes/PODSceneNotes.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POD {
namespace {

/// What the file had for this node if the node still agrees with it, so that nothing drifts from export to export.
Transform RestOf(const aiNode &node, const Matrix &local) {
    const std::vector<float> v = ParseNumbers<float>(FindText(node.mMetaData, kPoseKey).value_or(""));
    if (v.size() == 10) {
        const Pose pose{ { v[0], v[1], v[2] }, Unit(Rotation(v[6], v[3], v[4], v[5])), { v[7], v[8], v[9] } };
        if (AreAlike(pose.ToMatrix(), local)) {
            return { pose.ToMatrix(), pose };
        }
    }
    const std::vector<float> shear = ParseNumbers<float>(FindText(node.mMetaData, kShearKey).value_or(""));
    if (shear.size() == kIdentityValues.size()) {
        // In glTF an animated node has only the nearest pose.
        const Matrix noted = ToMatrix(shear.data());
        if (AreAlike(noted, local) || AreAlike(Pose::Of(noted).ToMatrix(), local)) {
            return { noted, std::nullopt };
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
        const bool isRoot = &node == mScene.mRootNode || HoldsSceneNotes(node.mMetaData);
        return isRoot && IsBare(node) && node.mTransformation == aiMatrix4x4();
    }

    /// A helper above its node, whose transform joins that node's.
    bool IsShield(const aiNode &node) const {
        if (node.mNumChildren != 1 || !IsBare(node) || mAnimated.Find(ViewOf(node.mChildren[0]->mName))) {
            return false;
        }
        const std::string_view child = ViewOf(node.mChildren[0]->mName);
        // Release 0.1 put half turns above some nodes, and Assimp 5.2 wrote those to glTF without their metadata.
        const bool isHalfTurn = Widen(node.mTransformation) == FromColumns({ -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 }) &&
                                ViewOf(node.mName) == Concat(child, "_turn") && !IsFromFile(node);
        return isHalfTurn || FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR) == child;
    }

    /// For a helper that only carries a skin, a camera, a light or more such helpers: the node that gets them back.
    std::optional<std::size_t> ServedBy(const aiNode &node) const {
        constexpr unsigned kMostHelpersInARow = 3;
        const aiNode *helper = OnlyCarries(node, kMostHelpersInARow) ? &node : nullptr;
        for (unsigned step = 0; helper != nullptr && step < kMostHelpersInARow; ++step) {
            const std::optional<std::string> name = FindText(helper->mMetaData, AI_METADATA_POD_HELPER_FOR);
            const std::optional<std::size_t> served = name ? mFlat.Find(*name) : std::nullopt;
            helper = served ? mFlat.Nodes()[*served].mNode : nullptr;
            if (helper != nullptr && IsFromFile(*helper)) {
                return MovesOnItsOwn(node, *helper) ? std::nullopt : served;
            }
        }
        return std::nullopt;
    }

private:
    static bool IsFromFile(const aiNode &node) { return FindInteger(node.mMetaData, kNodeNumberKey).has_value(); }

    /// Whether someone has animated a helper that neither follows a target nor holds a skin, which ignores its node.
    bool MovesOnItsOwn(const aiNode &helper, const aiNode &served) const {
        return helper.mNumMeshes == 0 && mAnimated.Find(ViewOf(helper.mName)) &&
               !FindText(served.mMetaData, AI_METADATA_POD_TARGET);
    }

    /// Whether `node` and all below it are helpers that draw only skins and are no bones, in at most so many levels.
    bool OnlyCarries(const aiNode &node, unsigned levels) const {
        if (levels == 0 || !FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR) ||
                mBoneNames.Find(ViewOf(node.mName))) {
            return false;
        }
        const Span<unsigned> meshes = SpanOf(node.mMeshes, node.mNumMeshes);
        const Span<aiNode *> children = SpanOf(node.mChildren, node.mNumChildren);
        const auto isSkin = [&](unsigned mesh) { return mScene.mMeshes[mesh]->HasBones(); };
        const auto onlyCarries = [&](const aiNode *child) { return OnlyCarries(*child, levels - 1); };
        return std::all_of(meshes.begin(), meshes.end(), isSkin) &&
               std::all_of(children.begin(), children.end(), onlyCarries);
    }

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
    const bool plainRotations = FindValue<bool>(SceneNotesOf(scene), kPlainRotationsKey).value_or(false);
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
