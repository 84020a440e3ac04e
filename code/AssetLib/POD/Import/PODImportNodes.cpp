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

} // namespace

NodeDraft &AddHelper(SceneBuilder &scene, const NodeDraft &served, const char *suffix) {
    NodeDraft &helper = scene.AddNode(served.mName + suffix);
    helper.mMetadata.AddText(AI_METADATA_POD_HELPER_FOR, served.mName);
    return helper;
}

ImportedNodes ImportNodes(const Document &document, const std::vector<Motion> &motions, SceneBuilder &scene) {
    ImportedNodes nodes{ {}, BindMatrices(document), {}, {} };
    for (const Node &node : document.mNodes) {
        NodeDraft &draft = scene.AddNode(node.mName);
        draft.mTransform = Narrow(LocalMatrix(document, node, 0));
        if (!IsFinite(draft.mTransform) || !IsFinite(Narrow(nodes.mBind[nodes.mDrafts.size()]))) {
            FailAtByte(node.mOffset, "the transform of node ", Quote(node.mName), " overflows");
        }
        draft.mMetadata.Add(kNodeNumberKey, static_cast<std::int32_t>(nodes.mDrafts.size()));
        if (!node.mChannels[kMatrix].Exists()) {
            draft.mMetadata.AddText(kPoseKey, PoseAsText(LocalPose(document, node, 0)));
        } else if (!LocalPose(document, node, 0).Matches(LocalMatrix(document, node, 0))) {
            draft.mMetadata.AddText(kShearKey, Join(SpanOf(node.mChannels[kMatrix].At(0), kIdentityValues.size())));
        }
        if (draft.mName != node.mName) {
            draft.mMetadata.AddText(AI_METADATA_POD_NAME, Escape(node.mName));
        }
        draft.mMetadata.AddTextIfAny(AI_METADATA_POD_USER_DATA, Escape(AsText(node.mUserData)));
        const auto changes = [&](const Motion &motion) { return motion.Changes(nodes.mDrafts.size()); };
        nodes.mChanges.push_back(std::any_of(motions.begin(), motions.end(), changes));
        nodes.mDrafts.push_back(&draft);
    }
    nodes.mMoves.resize(document.mNodes.size());
    for (const std::size_t i : ParentsFirst(document.mNodes)) {
        const Node &node = document.mNodes[i];
        nodes.mMoves[i] = nodes.mChanges[i] || (node.mParent != kNone && nodes.mMoves[node.mParent]);
        if (node.mParent != kNone) {
            nodes.mDrafts[i]->mParent = nodes.mDrafts[node.mParent];
        }
    }
    return nodes;
}

} // namespace Assimp::Legacy::POD
