// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportAnimation.h"

#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD {
namespace {

template <class Key, class ValueOf>
void FillKeys(Key *&keys, unsigned &count, const std::vector<Pose> &poses, ValueOf valueOf) {
    const auto first = valueOf(poses.front());
    const bool still =
            std::all_of(poses.begin(), poses.end(), [&](const Pose &pose) { return valueOf(pose) == first; });
    Allocate(keys, count, still ? 1 : poses.size());
    for (unsigned frame = 0; frame < count; ++frame) {
        keys[frame].mTime = frame;
        keys[frame].mValue = valueOf(poses[frame]);
    }
}

} // namespace

void AddChannel(SceneBuilder &scene, const NodeDraft &node, const std::vector<Pose> &poses) {
    aiNodeAnim &channel = scene.AddChannel(node);
    const auto positionOf = [](const Pose &pose) { return Narrow(pose.mPosition); };
    const auto scaleOf = [](const Pose &pose) { return Narrow(pose.mScale); };
    const auto rotationOf = [](const Pose &pose) {
        const Rotation &q = pose.mRotation;
        return aiQuaternion(Narrow(q.w), Narrow(q.x), Narrow(q.y), Narrow(q.z));
    };
    FillKeys(channel.mPositionKeys, channel.mNumPositionKeys, poses, positionOf);
    FillKeys(channel.mScalingKeys, channel.mNumScalingKeys, poses, scaleOf);
    FillKeys(channel.mRotationKeys, channel.mNumRotationKeys, poses, rotationOf);
    // A quaternion and its negative are one rotation, but some players go the long way between them.
    for (unsigned frame = 1; frame < channel.mNumRotationKeys; ++frame) {
        const aiQuaternion &before = channel.mRotationKeys[frame - 1].mValue;
        aiQuaternion &q = channel.mRotationKeys[frame].mValue;
        if (Dot(Widen(before), Widen(q)) < 0) {
            q = aiQuaternion(-q.w, -q.x, -q.y, -q.z);
        }
    }
}

void ImportAnimation(const Document &document, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings) {
    scene.SetTiming(static_cast<double>(document.ClipFrameCount()) - 1, document.mFps);
    std::vector<Pose> poses;
    for (std::size_t i = 0; i < document.mNodes.size(); ++i) {
        const Node &node = document.mNodes[i];
        if (!node.IsAnimated()) {
            continue;
        }
        poses.clear();
        bool shears = false;
        for (std::size_t frame = document.FirstClipFrame(); frame < document.mFrameCount; ++frame) {
            poses.push_back(LocalPose(document, node, frame));
            shears = shears ||
                     (node.mChannels[kMatrix].Exists() && !poses.back().Matches(LocalMatrix(document, node, frame)));
        }
        if (shears) {
            warnings.Add("the animation of node ", Quote(node.mName),
                    " shears, which Assimp's keys cannot; the shear is left out");
        }
        AddChannel(scene, *nodes.mDrafts[i], poses);
    }
}

} // namespace Assimp::Legacy::POD
