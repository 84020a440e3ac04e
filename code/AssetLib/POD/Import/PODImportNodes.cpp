// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportNodes.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {
namespace {

std::string PoseAsText(const Pose &pose) {
    std::string text;
    for (const double value : { pose.mPosition.x, pose.mPosition.y, pose.mPosition.z, pose.mRotation.x,
                 pose.mRotation.y, pose.mRotation.z, pose.mRotation.w, pose.mScale.x, pose.mScale.y, pose.mScale.z }) {
        text += Concat(text.empty() ? "" : " ", static_cast<float>(value));
    }
    return text;
}

/// Whether Assimp's glTF exporter would drop enough of `local` to show. It leaves out a matrix that is within 0.01
/// of the identity and, in an animated scene, a translation of (1, 1, 1).
bool IsLostInGltf(const Matrix &local, const Matrix &parent, double reach, bool animatedScene) {
    constexpr double kDropped = 0.0101;
    constexpr double kUnnoticed = 3e-5;
    const Vector move = OriginOf(local);
    if (animatedScene && (move - Vector(1, 1, 1)).Length() < kUnnoticed) {
        return true;
    }
    double turn = 0;
    for (unsigned row = 0; row < 3; ++row) {
        for (unsigned column = 0; column < 3; ++column) {
            turn = std::max(turn, std::abs(local[row][column] - (row == column ? 1 : 0)));
        }
    }
    const bool dropped = std::max({ turn, std::abs(move.x), std::abs(move.y), std::abs(move.z) }) <= kDropped;
    return dropped && (turn > kUnnoticed || TransformDirection(parent, move).Length() > kUnnoticed * reach);
}

} // namespace

NodeDraft &AddHelper(SceneBuilder &scene, const NodeDraft &served, const char *suffix) {
    NodeDraft &helper = scene.AddNode(served.mName + suffix);
    helper.mMetadata.AddText(AI_METADATA_POD_HELPER_FOR, served.mName);
    return helper;
}

ImportedNodes ImportNodes(const Document &document, SceneBuilder &scene) {
    ImportedNodes nodes{ {}, BindMatrices(document), {} };
    for (const Node &node : document.mNodes) {
        NodeDraft &draft = scene.AddNode(node.mName);
        draft.mTransform = Narrow(LocalMatrix(document, node, 0));
        if (!IsFinite(draft.mTransform) || !IsFinite(Narrow(nodes.mBind[nodes.mDrafts.size()]))) {
            FailAtByte(node.mOffset, "the transform of node ", Quote(node.mName), " overflows");
        }
        draft.mMetadata.Add(kNodeNumberKey, static_cast<std::int32_t>(nodes.mDrafts.size()));
        if (!node.mChannels[kMatrix].Exists()) {
            draft.mMetadata.AddText(kPoseKey, PoseAsText(LocalPose(document, node, 0)));
        }
        if (draft.mName != node.mName) {
            draft.mMetadata.AddText(AI_METADATA_POD_NAME, Escape(node.mName));
        }
        draft.mMetadata.AddTextIfAny(AI_METADATA_POD_USER_DATA, Escape(AsText(node.mUserData)));
        nodes.mDrafts.push_back(&draft);
    }
    nodes.mMoves.resize(document.mNodes.size());
    for (const std::size_t i : ParentsFirst(document.mNodes)) {
        const Node &node = document.mNodes[i];
        nodes.mMoves[i] = node.IsAnimated() || (node.mParent != kNone && nodes.mMoves[node.mParent]);
        if (node.mParent != kNone) {
            nodes.mDrafts[i]->mParent = nodes.mDrafts[node.mParent];
        }
    }
    return nodes;
}

void ShieldSmallTransforms(const Document &document, const ImportedNodes &nodes, double reach, SceneBuilder &scene) {
    // Half a turn above the node and half a turn in it cancel exactly, and leave neither near the identity.
    const Matrix halfTurn = FromColumns({ -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 });
    const bool animatedScene = std::find(nodes.mMoves.begin(), nodes.mMoves.end(), true) != nodes.mMoves.end();
    for (std::size_t i = 0; i < nodes.mDrafts.size(); ++i) {
        const Node &node = document.mNodes[i];
        NodeDraft &draft = *nodes.mDrafts[i];
        const Matrix local = Widen(draft.mTransform);
        const Matrix parent = node.mParent == kNone ? Matrix() : nodes.mBind[node.mParent];
        if (!node.IsAnimated() && IsLostInGltf(local, parent, reach, animatedScene)) {
            NodeDraft &shield = AddHelper(scene, draft, "_turn");
            shield.mParent = std::exchange(draft.mParent, &shield);
            shield.mTransform = Narrow(halfTurn);
            draft.mTransform = Narrow(halfTurn * local);
        }
    }
}

} // namespace Assimp::Legacy::POD
