// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Clips/PODClipFit.h"

#include "Legacy/Base/Strings.h"

namespace Assimp::Legacy::POD {
namespace {

std::set<std::size_t> BatchedBonesOf(const Document &model) {
    std::set<std::size_t> bones;
    for (const Mesh &mesh : model.mMeshes) {
        for (std::size_t entry = 0; mesh.IsSkinned() && entry < mesh.mBatchBones.size(); ++entry) {
            const std::size_t batch = entry / mesh.mMaxBonesPerBatch;
            const bool isPadding = batch < mesh.mBatchBoneCounts.size() &&
                                   entry % mesh.mMaxBonesPerBatch >= mesh.mBatchBoneCounts[batch];
            if (!isPadding && mesh.mBatchBones[entry] < model.mNodes.size()) {
                bones.insert(mesh.mBatchBones[entry]);
            }
        }
    }
    return bones;
}

std::optional<std::string_view> ParentNameOf(const Document &document, std::size_t node) {
    const std::int32_t parent = document.mNodes[node].mParent;
    return parent == kNone ? std::nullopt : std::optional<std::string_view>(document.mNodes[parent].mName);
}

std::string DescribeParent(const Document &document, std::size_t node) {
    const std::optional<std::string_view> name = ParentNameOf(document, node);
    return name ? "under " + Quote(*name) : "at the top";
}

} // namespace

NodePairs PairNodes(const Document &model, const Document &clip) {
    // Equal keys stay in the order in which they were added.
    std::multimap<std::string_view, std::int32_t> unpaired;
    for (const Node &node : clip.mNodes) {
        unpaired.emplace(node.mName, static_cast<std::int32_t>(unpaired.size()));
    }
    NodePairs pairs(model.mNodes.size(), kNone);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto first = unpaired.lower_bound(model.mNodes[i].mName);
        if (first != unpaired.end() && first->first == model.mNodes[i].mName) {
            pairs[i] = first->second;
            unpaired.erase(first);
        }
    }
    return pairs;
}

std::set<std::size_t> NeededNodesOf(const Document &model) {
    std::set<std::size_t> needed = BatchedBonesOf(model);
    const bool hasSkin = !needed.empty();
    for (std::size_t node = 0; !hasSkin && node < model.mMeshNodeCount; ++node) {
        needed.insert(node);
    }
    return needed;
}

std::optional<std::string> MisfitOf(const Document &model, const Document &clip, const NodePairs &pairs) {
    const std::set<std::size_t> needed = NeededNodesOf(model);
    const bool hasSkin = !BatchedBonesOf(model).empty();
    const auto describe = [&](std::size_t node) {
        return Concat(hasSkin ? "the bone " : "the node ", Quote(model.mNodes[node].mName));
    };
    for (const std::size_t node : needed) {
        if (pairs[node] == kNone) {
            return "it lacks " + describe(node);
        }
    }
    for (const std::size_t node : needed) {
        if (ParentNameOf(model, node) != ParentNameOf(clip, pairs[node])) {
            return Concat("it has ", describe(node), ' ', DescribeParent(clip, pairs[node]), ", not ",
                    DescribeParent(model, node));
        }
    }
    if (std::all_of(pairs.begin(), pairs.end(), [](std::int32_t pair) { return pair == kNone; })) {
        return "it has none of the model's nodes";
    }
    return std::nullopt;
}

} // namespace Assimp::Legacy::POD
