// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Common/Hierarchy.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::Output {
namespace {

/// Flags nodes by their names.
class NodeMarker {
public:
    explicit NodeMarker(const Draft &draft) : mNodes(IndexNodes(draft)), mFlags(draft.mNodes.size()) {}

    void Mark(const aiString &name) {
        if (const auto node = mNodes.find(ViewOf(name)); node != mNodes.end()) {
            mFlags[node->second] = true;
        }
    }

    const NodeFlags &Flags() const { return mFlags; }

private:
    NodesByName mNodes;
    NodeFlags mFlags;
};

} // namespace

std::vector<std::vector<std::size_t>> ChildrenOf(const Draft &draft) {
    std::vector<std::vector<std::size_t>> children(draft.mNodes.size());
    for (std::size_t node = 1; node < draft.mNodes.size(); ++node) {
        children[draft.mNodes[node].mParent].push_back(node);
    }
    return children;
}

std::vector<Matrix> WorldMatricesOf(const Draft &draft) {
    return WorldMatrices(draft.mNodes, [&](std::size_t node) { return draft.mNodes[node].mLocal; });
}

NodeFlags AnimatedNodesOf(const Draft &draft) {
    NodeMarker animated(draft);
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            animated.Mark(channel->mNodeName);
        }
    }
    return animated.Flags();
}

NodeFlags BonesOf(const Draft &draft) {
    NodeMarker bones(draft);
    for (const Shared<aiMesh> &mesh : draft.mMeshes) {
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            bones.Mark(bone->mName);
        }
    }
    return bones.Flags();
}

NodeFlags MountsOf(const Draft &draft) {
    NodeMarker mounts(draft);
    for (const aiCamera &camera : draft.mCameras) {
        mounts.Mark(camera.mName);
    }
    for (const aiLight &light : draft.mLights) {
        mounts.Mark(light.mName);
    }
    return mounts.Flags();
}

NodeFlags WithAncestors(const Draft &draft, NodeFlags nodes) {
    for (std::size_t node = 1; node < nodes.size(); ++node) {
        for (std::size_t above = draft.mNodes[node].mParent; nodes[node] && above != 0 && !nodes[above];) {
            nodes[above] = true;
            above = draft.mNodes[above].mParent;
        }
    }
    return nodes;
}

NodeFlags JointsOfRig(const Draft &draft) {
    NodeFlags needed = BonesOf(draft);
    if (std::find(needed.begin(), needed.end(), true) == needed.end()) {
        return needed;
    }
    const NodeFlags animated = AnimatedNodesOf(draft);
    std::transform(needed.begin(), needed.end(), animated.begin(), needed.begin(), std::logical_or<>());
    return WithAncestors(draft, std::move(needed));
}

std::vector<std::size_t> NodesMorphedBy(const aiMeshMorphAnim &channel, const Draft &draft, const NodesByName &nodes) {
    // Assimp's FBX importer adds '*' and the number of the mesh.
    const std::string_view name = ViewOf(channel.mName);
    const auto named = nodes.find(nodes.count(name) != 0 ? name : name.substr(0, name.rfind('*')));
    if (named == nodes.end()) {
        return {};
    }
    std::vector<std::size_t> morphed{ named->second };
    for (std::size_t node = 0; node < draft.mNodes.size(); ++node) {
        if (FindText(draft.mNodes[node].mMetadata.get(), AI_METADATA_POD_HELPER_FOR) == named->first) {
            morphed.push_back(node);
        }
    }
    return morphed;
}

std::vector<double> WeightsOf(const aiMeshMorphKey &key, std::size_t targets) {
    std::vector<double> weights(targets);
    for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
        if (key.mValues[i] < targets) {
            weights[key.mValues[i]] = key.mWeights[i];
        }
    }
    return weights;
}

std::size_t NodeOf(const aiBone &bone, const NodesByName &nodes) {
    const auto node = nodes.find(ViewOf(bone.mName));
    if (node == nodes.end()) {
        Fail("bone ", Quote(ViewOf(bone.mName)), " has no node");
    }
    return node->second;
}

} // namespace Assimp::Legacy::Output
