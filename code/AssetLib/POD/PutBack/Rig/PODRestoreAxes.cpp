// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Rig/PODRestoreAxes.h"

#include "AssetLib/POD/PutBack/Rig/PODDifference.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// Each of the scene's nodes that is saved in a pose from one of its animations. Blender does that with all but bones,
/// and such a transform says nothing of where the node is at rest.
std::vector<bool> FindPosedNodes(const EditedScene &scene) {
    constexpr double kRounding = 1e-3;
    std::vector<bool> posed(scene.Count());
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            const std::int32_t node = scene.Find(ViewOf(channel->mNodeName));
            if (node == kNone) {
                continue;
            }
            const Matrix &rest = scene[node].mRest;
            const Matrix start = ChannelSampler(*channel, Pose::Of(rest)).At(0).ToMatrix();
            const double slack = kRounding * (OriginOf(rest).Length() + OriginOf(scene[node].mWorld).Length()) + 1e-6;
            posed[node] = posed[node] || IsSameTransform(rest, start, slack);
        }
    }
    // Nor is anything left of a transform below a node that such a pose hides.
    for (std::int32_t node = 1; node < scene.Count(); ++node) {
        posed[node] = posed[node] || !Inverse(scene[scene[node].mParent].mWorld);
    }
    return posed;
}

void SetSlack(Rig &rig, const Document &original) {
    constexpr double kShareOfReach = 3e-5;
    constexpr double kShareOfOffset = 3e-4;
    constexpr double kLeast = 1e-6;
    const std::vector<Matrix> world = WorldAtRest(rig);
    double reach = 0;
    for (std::size_t i = 0; i < rig.mOldCount; ++i) {
        const bool isView = i >= original.FirstLightNode() && i < original.FirstPlainNode();
        reach = std::max(reach, isView ? 0 : OriginOf(world[i]).Length());
    }
    for (RigNode &node : rig.mNodes) {
        const double scale = node.mParent == kNone ? 1 : Pose::Of(world[node.mParent]).mScale.Length() / std::sqrt(3);
        node.mSlack = kLeast + kShareOfOffset * OriginOf(node.mRest).Length() +
                      (scale > 0 ? kShareOfReach * reach / scale : 0);
    }
}

/// Takes the turn out of `rest`, which is the bone's edited transform, and gives it back the scale that it has lost.
Matrix TurnBack(RigNode &bone, const Matrix &rest, const EditedNode &edited) {
    const Pose old = Pose::Of(bone.mRest);
    const Rotation turn = Difference::Between(Pose::Of(rest), old).mRotation;
    if (!IsSameRotation(turn, Rotation())) {
        bone.mAxes = Pose{ {}, turn }.ToMatrix();
    }
    if (IsSameScale(Vector(1, 1, 1), Pose::Of(edited.mRest).mScale)) {
        bone.mLostScale = old.mScale;
    }
    return rest * bone.mAxes * Scaling(bone.mLostScale);
}

/// Takes from `edited` only what differs from the node's old rest.
void Move(RigNode &node, const Matrix &edited) {
    // A shear does not come through every editor.
    const bool sameAxes = HaveSameAxes(node.mRest, edited) || HaveSameAxes(Pose::Of(node.mRest).ToMatrix(), edited);
    const bool samePlace = IsSamePosition(OriginOf(node.mRest), OriginOf(edited), node.mSlack);
    const Vector origin = OriginOf(samePlace ? node.mRest : edited);
    node.mIsMoved = !sameAxes || !samePlace;
    node.mRest = sameAxes ? node.mRest : edited;
    node.mRest.a4 = origin.x;
    node.mRest.b4 = origin.y;
    node.mRest.c4 = origin.z;
}

} // namespace

Rig RestoreAxes(Rig rig, const Document &original, const EditedScene &scene, Report &report) {
    const std::vector<bool> bones = BonesOf(original);
    const std::vector<bool> posed = FindPosedNodes(scene);
    SetSlack(rig, original);
    for (const std::size_t index : rig.mParentsFirst) {
        RigNode &node = rig.mNodes[index];
        if (node.mEdited == kNone) {
            continue;
        }
        const std::optional<Matrix> rest = rig.IntoParent(
                node, scene.AtRest(rig.PathTo(node, scene)), [&](std::int32_t lost) { return rig.mNodes[lost].mRest; });
        if (index >= rig.mOldCount) {
            node.mRest = rest.value_or(Matrix());
        } else if (rest && (scene[node.mEdited].mIsBone || bones[index])) {
            Move(node, TurnBack(node, *rest, scene[node.mEdited]));
        } else if (rest && !posed[node.mEdited]) {
            Move(node, *rest);
        }
        report.mTurnedBones += node.mAxes != Matrix() ? 1 : 0;
        if (node.mIsMoved) {
            report.mMovedNodes.push_back(node.mName);
        }
    }
    return rig;
}

std::vector<Matrix> WorldAtRest(const Rig &rig) {
    std::vector<Matrix> world(rig.mNodes.size());
    for (const std::size_t index : rig.mParentsFirst) {
        const RigNode &node = rig.mNodes[index];
        world[index] = node.mParent == kNone ? node.mRest : world[node.mParent] * node.mRest;
    }
    return world;
}

} // namespace Assimp::Legacy::POD::PutBack
