// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"

#include "AssetLib/POD/Export/Nodes/PODSceneNotes.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POD {

bool NodeNotes::IsFromFile() const {
    return FindInteger(Metadata(), kNodeNumberKey).has_value();
}

NodeTree::NodeTree(const FlatScene &flat, std::uint32_t frameCount, bool plainRotations) :
        mFlat(flat), mStandIns(flat.Nodes().size(), kNone) {
    mDocument.mFrameCount = frameCount;
    mDocument.mPlainRotations = plainRotations;
    mDocument.mNodes.reserve(mStandIns.size());
    mNotes.reserve(mStandIns.size());
    mNames.Reserve(mStandIns.size());
}

std::int32_t NodeTree::Find(std::string_view name) const {
    const std::optional<std::size_t> node = mFlat.Find(name);
    return node ? mStandIns[*node] : kNone;
}

Matrix NodeTree::PlaceInStandIn(std::string_view name) const {
    const std::int32_t standIn = Find(name);
    const aiNode *const served = standIn != kNone ? mNotes[standIn].mSource : nullptr;
    Matrix place;
    for (std::size_t node = mFlat.Find(name).value_or(0); node != 0; node = mFlat.Nodes()[node].mParent) {
        if (mFlat.Nodes()[node].mNode == served) {
            return place;
        }
        place = Widen(mFlat.Nodes()[node].mNode->mTransformation) * place;
    }
    return served == mFlat.Nodes().front().mNode ? place : Matrix();
}

std::int32_t NodeTree::Add(std::string_view name, std::int32_t parent, const Transform &transform) {
    Node &node = mDocument.mNodes.emplace_back();
    node.mName = mNames.Take(name);
    node.mParent = parent;
    SetStill(node, transform, mDocument.mPlainRotations);
    mNotes.push_back({ nullptr, transform });
    return static_cast<std::int32_t>(mNotes.size() - 1);
}

std::int32_t NodeTree::AddFromScene(
        const aiNode &source, std::string name, std::int32_t parent, const Transform &transform) {
    const std::int32_t node = Add(ViewOf(source.mName), parent, transform);
    mNotes[node].mSource = &source;
    mDocument.mNodes[node].mName = std::move(name);
    const std::optional<std::string> text = FindText(source.mMetaData, AI_METADATA_POD_USER_DATA);
    if (text && !HoldsSceneNotes(source.mMetaData)) {
        mDocument.mNodes[node].mUserData = mDocument.mStorage.emplace_back(AsBytes(Unescape(*text)));
    }
    return node;
}

std::int32_t NodeTree::Claim(std::int32_t node, NodeKind kind, std::string_view suffix) {
    if (node == kNone || mNotes[node].mKind != NodeKind::Plain) {
        node = Add(Concat(node == kNone ? "root" : mDocument.mNodes[node].mName, suffix), node);
    }
    mNotes[node].mKind = kind;
    return node;
}

void NodeTree::Turn(std::int32_t node, const Matrix &turn) {
    mNotes[node].mRest = Transform::Of(LocalMatrix(mDocument, mDocument.mNodes[node], 0) * turn);
    SetStill(mDocument.mNodes[node], mNotes[node].mRest, mDocument.mPlainRotations);
}

SortedNodes NodeTree::Sort() && {
    std::vector<std::tuple<NodeKind, std::int32_t, std::size_t>> ranks;
    ranks.reserve(mNotes.size());
    for (const NodeNotes &notes : mNotes) {
        ranks.emplace_back(
                notes.mKind, FindInteger(notes.Metadata(), kNodeNumberKey).value_or(INT32_MAX), ranks.size());
    }
    std::stable_sort(ranks.begin(), ranks.end()); // Nearly sorted input is std::sort's worst case.

    NodeOrder order{ std::vector<std::int32_t>(ranks.size()) };
    std::vector<Node> nodes;
    nodes.reserve(ranks.size());
    for (const auto &[kind, number, old] : ranks) {
        order.mPlaces[old] = static_cast<std::int32_t>(nodes.size());
        nodes.push_back(std::move(mDocument.mNodes[old]));
        mDocument.mMeshNodeCount += kind == NodeKind::Mesh ? 1 : 0;
    }
    for (Node &node : nodes) {
        node.mParent = order.PlaceOf(node.mParent);
    }
    mDocument.mNodes = std::move(nodes);
    return { std::move(mDocument), std::move(order) };
}

} // namespace Assimp::Legacy::POD
