// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODImportParts.h"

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
    FillKeys(channel.mPositionKeys, channel.mNumPositionKeys, poses,
            [](const Pose &pose) { return Narrow(pose.mPosition); });
    FillKeys(
            channel.mScalingKeys, channel.mNumScalingKeys, poses, [](const Pose &pose) { return Narrow(pose.mScale); });
    FillKeys(channel.mRotationKeys, channel.mNumRotationKeys, poses, [](const Pose &pose) {
        return aiQuaternion(
                Narrow(pose.mRotation.w), Narrow(pose.mRotation.x), Narrow(pose.mRotation.y), Narrow(pose.mRotation.z));
    });
    // A quaternion and its negative are one rotation, but some players go the long way between them.
    for (unsigned frame = 1; frame < channel.mNumRotationKeys; ++frame) {
        const aiQuaternion &before = channel.mRotationKeys[frame - 1].mValue;
        aiQuaternion &q = channel.mRotationKeys[frame].mValue;
        if (Dot(Widen(before), Widen(q)) < 0) {
            q = aiQuaternion(-q.w, -q.x, -q.y, -q.z);
        }
    }
}

void ImportAnimation(const Import &import) {
    const Document &document = import.mDocument;
    import.mScene.SetTiming(static_cast<double>(document.ClipFrameCount()) - 1, document.mFps);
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
            import.mJob.Log().Add("the animation of node ", Quote(node.mName),
                    " shears, which Assimp's keys cannot; the shear is left out");
        }
        AddChannel(import.mScene, *import.mNodes[i], poses);
    }
}

} // namespace Assimp::Legacy::POD
