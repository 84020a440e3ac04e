// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportAnimation.h"

#include <set>

namespace Assimp::Legacy::POD {
namespace {

template <class Key, class ValueOf>
void FillKeys(Key *&keys, unsigned &count, const std::vector<Pose> &poses, ValueOf valueOf) {
    Allocate(keys, count, poses.size());
    for (unsigned frame = 0; frame < count; ++frame) {
        keys[frame].mTime = frame;
        keys[frame].mValue = valueOf(poses[frame]);
    }
}

/// The nodes that get a channel. A clip has at least one, since an animation without any does not exist.
std::vector<std::size_t> KeyedNodesOf(const Motion &motion, const ImportedNodes &nodes) {
    const bool isClip = motion.File() != nullptr;
    std::vector<std::size_t> keyed;
    for (std::size_t node = 0; node < nodes.mDrafts.size(); ++node) {
        if (motion.Changes(node) || (isClip && nodes.mChanges[node] && !motion.Shears(node))) {
            keyed.push_back(node);
        }
    }
    for (std::size_t node = 0; isClip && keyed.empty(); ++node) {
        if (!motion.Shears(node) || node + 1 == nodes.mDrafts.size()) {
            keyed.push_back(node);
        }
    }
    return keyed;
}

void ImportChannels(const Motion &motion, std::size_t animation, const ImportedNodes &nodes, SceneBuilder &scene,
        std::set<std::string> &shearing) {
    const std::vector<std::size_t> keyed = KeyedNodesOf(motion, nodes);
    const bool isStill =
            std::none_of(keyed.begin(), keyed.end(), [&](std::size_t node) { return motion.Animates(node); });
    std::vector<Pose> poses;
    for (const std::size_t node : keyed) {
        // Other formats take an animation's length from its keys, so one channel always spans it.
        const bool spans = motion.Animates(node) || (isStill && node == keyed.front());
        poses.resize(spans ? motion.FrameCount() : 1);
        for (std::size_t frame = 0; frame < poses.size(); ++frame) {
            poses[frame] = motion.PoseAt(node, frame);
        }
        if (motion.Shears(node)) {
            shearing.insert(nodes.mDrafts[node]->mName);
        }
        FillChannel(scene.AddChannel(*nodes.mDrafts[node], animation), poses);
    }
}

} // namespace

void FillChannel(aiNodeAnim &channel, const std::vector<Pose> &poses) {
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

void ImportAnimations(
        const std::vector<Motion> &motions, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings) {
    std::set<std::string> shearing;
    for (const Motion &motion : motions) {
        const std::size_t animation = motion.File() != nullptr ? scene.AddAnimation(motion.File()->mName) : 0;
        scene.SetTiming(static_cast<double>(motion.FrameCount() - 1), motion.Fps(), animation);
        ImportChannels(motion, animation, nodes, scene, shearing);
    }
    if (!shearing.empty()) {
        warnings.Add("the animation of ", shearing.size() == 1 ? "node " : "nodes ",
                QuoteSome({ shearing.begin(), shearing.end() }),
                " shears, which Assimp's keys cannot; the shear is left out");
    }
}

} // namespace Assimp::Legacy::POD
