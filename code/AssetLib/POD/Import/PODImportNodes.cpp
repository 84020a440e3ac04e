// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODImportParts.h"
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

/// How far the scene reaches from the origin.
double ReachOf(const Import &import) {
    double squared = 0;
    for (std::size_t i = 0; i < import.mNodes.size(); ++i) {
        squared = std::max(squared, OriginOf(import.mBind[i]).SquareLength());
        for (const unsigned index : import.mNodes[i]->mMeshes) {
            const aiMesh &mesh = import.mScene.Mesh(index);
            const unsigned step = mesh.mNumVertices / 64 + 1; // An estimate will do, and instances may be many.
            for (unsigned vertex = 0; vertex < mesh.mNumVertices; vertex += step) {
                squared = std::max(squared, (import.mBind[i] * Widen(mesh.mVertices[vertex])).SquareLength());
            }
        }
    }
    return std::sqrt(squared);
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

NodeDraft &Import::AddHelper(std::size_t served, const char *suffix) const {
    NodeDraft &helper = mScene.AddNode(mNodes[served]->mName + suffix);
    helper.mMetadata.AddText(AI_METADATA_POD_HELPER_FOR, mNodes[served]->mName);
    return helper;
}

void ImportNodes(Import &import) {
    const Document &document = import.mDocument;
    for (const Node &node : document.mNodes) {
        NodeDraft &draft = import.mScene.AddNode(node.mName);
        draft.mTransform = Narrow(LocalMatrix(document, node, 0));
        if (!IsFinite(draft.mTransform) || !IsFinite(Narrow(import.mBind[import.mNodes.size()]))) {
            FailAtByte(node.mOffset, "the transform of node ", Quote(node.mName), " overflows");
        }
        draft.mMetadata.Add(kNodeNumberKey, static_cast<std::int32_t>(import.mNodes.size()));
        if (!node.mChannels[kMatrix].Exists()) {
            draft.mMetadata.AddText(kPoseKey, PoseAsText(LocalPose(document, node, 0)));
        }
        if (draft.mName != node.mName) {
            draft.mMetadata.AddText(AI_METADATA_POD_NAME, Escape(node.mName));
        }
        draft.mMetadata.AddTextIfAny(AI_METADATA_POD_USER_DATA, Escape(AsText(node.mUserData)));
        import.mNodes.push_back(&draft);
    }
    import.mMoves.resize(document.mNodes.size());
    for (const std::size_t i : ParentsFirst(document.mNodes)) {
        const Node &node = document.mNodes[i];
        import.mMoves[i] = node.IsAnimated() || (node.mParent != kNone && import.mMoves[node.mParent]);
        if (node.mParent != kNone) {
            import.mNodes[i]->mParent = import.mNodes[node.mParent];
        }
    }
}

void ShieldSmallTransforms(const Import &import) {
    // Half a turn above the node and half a turn in it cancel exactly, and leave neither near the identity.
    const Matrix halfTurn = FromColumns({ -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 });
    const double reach = ReachOf(import);
    const bool animatedScene = std::find(import.mMoves.begin(), import.mMoves.end(), true) != import.mMoves.end();
    for (std::size_t i = 0; i < import.mNodes.size(); ++i) {
        const Node &node = import.mDocument.mNodes[i];
        NodeDraft &draft = *import.mNodes[i];
        const Matrix local = Widen(draft.mTransform);
        if (!node.IsAnimated() && IsLostInGltf(local, node.mParent == kNone ? Matrix() : import.mBind[node.mParent],
                                          reach, animatedScene)) {
            NodeDraft &shield = import.AddHelper(i, "_turn");
            shield.mParent = std::exchange(draft.mParent, &shield);
            shield.mTransform = Narrow(halfTurn);
            draft.mTransform = Narrow(halfTurn * local);
        }
    }
}

} // namespace Assimp::Legacy::POD
