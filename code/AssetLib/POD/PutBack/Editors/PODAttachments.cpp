// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODAttachments.h"

#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

using Transforms = std::map<std::int32_t, Matrix>;

bool MisplacesAttachments(const Editor &editor) {
    return editor.mBlender && editor.mBlender < 4;
}

bool HangsOnBone(const EditedScene &scene, std::int32_t node) {
    return node != kNone && !scene[node].mIsBone && scene[node].mParent != kNone && scene[scene[node].mParent].mIsBone;
}

/// Of the nodes that `animation` moves.
Transforms FirstPoseOf(const aiAnimation &animation, const EditedScene &scene) {
    Transforms pose;
    for (const aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone) {
            pose[node] = ChannelSampler(*channel, Pose::Of(scene[node].mRest)).At(0).ToMatrix();
        }
    }
    return pose;
}

Transforms MendFor(const Transforms &pose, const EditedScene &scene) {
    const auto inverse = [](const Matrix &matrix) { return Inverse(matrix).value_or(Matrix()); };
    Transforms mended;
    std::vector<Matrix> posed(scene.Count()); // In the world.
    std::vector<Matrix> armatures(scene.Count()); // For a bone, the world transform of the object that it is in.
    for (std::int32_t node = 1; node < scene.Count(); ++node) {
        const std::int32_t parent = scene[node].mParent;
        posed[node] = scene[node].mWorld;
        if (scene[node].mIsBone) {
            const auto keyed = pose.find(node);
            armatures[node] = scene[parent].mIsBone ? armatures[parent] : scene[parent].mWorld;
            posed[node] = (scene[parent].mIsBone ? posed[parent] : armatures[node]) *
                          (keyed != pose.end() ? keyed->second : scene[node].mRest);
        } else if (HangsOnBone(scene, node)) {
            const Matrix &armature = armatures[parent];
            posed[node] = inverse(armature) * posed[parent] * inverse(scene[parent].mWorld) * armature * posed[node];
        }
        if (HangsOnBone(scene, node) || (HangsOnBone(scene, parent) && !scene[node].mIsBone)) {
            mended[node] = inverse(posed[parent]) * posed[node];
        }
    }
    return mended;
}

} // namespace

bool MayBeMisplaced(const Editor &editor, const EditedScene &scene, std::int32_t node) {
    if (!MisplacesAttachments(editor) || !HangsOnBone(scene, node)) {
        return MisplacesAttachments(editor) && !scene[node].mIsBone && HangsOnBone(scene, scene[node].mParent);
    }
    std::int32_t armature = scene[node].mParent;
    while (armature != 0 && scene[armature].mIsBone) {
        armature = scene[armature].mParent;
    }
    return scene[armature].mWorld != Matrix();
}

std::map<std::int32_t, Matrix> MendAttachments(const Editor &editor, const Document &original, const EditedScene &scene,
        const std::vector<std::int32_t> &originalOf) {
    if (!MisplacesAttachments(editor)) {
        return {};
    }
    constexpr double kRounding = 1e-3;
    Transforms best;
    std::int64_t bestGain = 0;
    std::uint64_t work = 0;
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        kAnimationLimit.Check(work += scene.Count());
        const Transforms pose = FirstPoseOf(*animation, scene);
        const auto isInPlace = [&](std::int32_t node, const Matrix &local) {
            // What only carries a bone's mesh is at the bone's origin.
            const std::int32_t old = originalOf[node];
            const Matrix still = old != kNone ? LocalMatrix(original, original.mNodes[old], 0) : Matrix();
            const double wanted = OriginOf(pose.count(node) != 0 ? pose.at(node) : still).Length();
            const double reach =
                    OriginOf(scene[node].mRest).Length() + OriginOf(scene[scene[node].mParent].mRest).Length();
            const double slack = kRounding * (wanted + reach) + 1e-6;
            return std::abs(OriginOf(local).Length() - wanted) <= slack ? 1 : 0;
        };
        Transforms mended = MendFor(pose, scene);
        std::int64_t gain = 0;
        for (const auto &[node, local] : mended) {
            gain += isInPlace(node, local) - isInPlace(node, scene[node].mRest);
        }
        if (gain > bestGain) {
            best = std::move(mended);
            bestGain = gain;
        }
    }
    return best;
}

} // namespace Assimp::Legacy::POD::PutBack
