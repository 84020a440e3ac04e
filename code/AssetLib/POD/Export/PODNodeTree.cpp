// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODNodeTree.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"

#include <tuple>

namespace Assimp::Legacy::POD {
namespace {

void AppendValues(Channel &channel, std::initializer_list<double> values) {
    for (const double value : values) {
        channel.mValues.push_back(Narrow<float>(value));
        if (!std::isfinite(channel.mValues.back())) {
            Fail("a transform or an animation key is not finite");
        }
    }
}

void AppendMatrix(Node &node, const Matrix &m) {
    AppendValues(node.mChannels[kMatrix],
            { m.a1, m.b1, m.c1, 0, m.a2, m.b2, m.c2, 0, m.a3, m.b3, m.c3, 0, m.a4, m.b4, m.c4, 1 });
}

void ClearKeys(Node &node) {
    for (Channel &channel : node.mChannels) {
        channel.mValues.clear();
    }
}

bool HaveSameKeys(const Node &a, const Node &b) {
    return std::equal(a.mChannels.begin(), a.mChannels.end(), b.mChannels.begin(),
            [](const Channel &x, const Channel &y) { return x.mValues == y.mValues; });
}

} // namespace

Transform Transform::Of(const Matrix &matrix) {
    const Pose pose = Pose::Of(matrix);
    return { matrix, pose.Matches(matrix) && IsFinite(Narrow(pose.mScale)) ? std::optional(pose) : std::nullopt };
}

bool AreAlike(const Matrix &a, const Matrix &b) {
    constexpr double kRounding = 2e-6;
    for (unsigned column = 0; column < 4; ++column) {
        const Vector first(a[0][column], a[1][column], a[2][column]);
        const Vector second(b[0][column], b[1][column], b[2][column]);
        if (!((first - second).Length() <= kRounding * first.Length())) {
            return false;
        }
    }
    return true;
}

void SetStill(Node &node, const Transform &transform, bool plainRotations) {
    ClearKeys(node);
    if (transform.mPose) {
        AppendPose(node, *transform.mPose, plainRotations);
    } else {
        AppendMatrix(node, transform.mMatrix);
    }
}

void AppendPose(Node &node, const Pose &pose, bool plainRotations) {
    const double axisSign = plainRotations ? 1 : -1;
    Rotation stored(
            pose.mRotation.w, axisSign * pose.mRotation.x, axisSign * pose.mRotation.y, axisSign * pose.mRotation.z);
    if (const std::vector<float> &keys = node.mChannels[kRotation].mValues; !keys.empty()) {
        const float *const before = &keys[keys.size() - 4];
        if (Dot(Rotation(before[3], before[0], before[1], before[2]), stored) < 0) {
            stored = Rotation(-stored.w, -stored.x, -stored.y, -stored.z);
        }
    }
    AppendValues(node.mChannels[kPosition], { pose.mPosition.x, pose.mPosition.y, pose.mPosition.z });
    AppendValues(node.mChannels[kRotation], { stored.x, stored.y, stored.z, stored.w });
    AppendValues(node.mChannels[kScale], { pose.mScale.x, pose.mScale.y, pose.mScale.z });
}

void StartWithMatrix(Node &node, const Matrix &first, std::size_t frameCount, bool plainRotations) {
    Document reading;
    reading.mPlainRotations = plainRotations;
    const Node posed = node;
    SetStill(node, { first, std::nullopt }, plainRotations);
    for (std::size_t frame = 1; frame < frameCount; ++frame) {
        AppendMatrix(node, LocalMatrix(reading, posed, frame));
    }
}

void DropRepeatedKeys(Node &node) {
    for (Channel &channel : node.mChannels) {
        std::vector<float> &values = channel.mValues;
        const auto width = static_cast<std::ptrdiff_t>(channel.mWidth);
        if (channel.IsAnimated() && std::equal(values.begin() + width, values.end(), values.begin())) {
            values.resize(channel.mWidth);
            values.shrink_to_fit();
        }
    }
}

void InsertBindFrame(Document &document, const std::vector<Transform> &transforms) {
    std::uint64_t keys = 0;
    for (std::size_t i = 0; i < transforms.size(); ++i) {
        Node &node = document.mNodes[i];
        const Node clip = node;
        SetStill(node, transforms[i], document.mPlainRotations);
        if (HaveSameKeys(node, clip)) {
            continue;
        }
        kAnimationLimit.Check(keys += document.mFrameCount + 1);
        const bool asPoses =
                transforms[i].mPose && (clip.IsAnimated() || Transform::Of(LocalMatrix(document, clip, 0)).mPose);
        if (!asPoses) {
            SetStill(node, { transforms[i].mMatrix, std::nullopt }, document.mPlainRotations);
        }
        for (std::size_t frame = 0; frame < document.mFrameCount; ++frame) {
            if (asPoses) {
                AppendPose(node, LocalPose(document, clip, frame), document.mPlainRotations);
            } else {
                AppendMatrix(node, LocalMatrix(document, clip, frame));
            }
        }
        DropRepeatedKeys(node);
    }
    ++document.mFrameCount;
    document.mHasBindFrame = true;
}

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
