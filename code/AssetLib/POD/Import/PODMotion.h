// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How a model's nodes move: by its own frames, or by those of a clip.
#pragma once

#include "AssetLib/POD/Clips/PODClipFiles.h"
#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::POD {

/// Nodes are numbered as in the model, and frames from the first that plays. Both documents must outlive it.
class Motion {
public:
    /// The model's own.
    explicit Motion(const Document &model) : mModel(model) {}
    Motion(const Document &model, const ClipFile &clip) : mModel(model), mClip(&clip) {}

    /// Null for the model's own.
    const ClipFile *File() const { return mClip; }

    /// At least 1: a clip without frames is a single pose.
    std::size_t FrameCount() const { return std::max<std::size_t>(Source().ClipFrameCount(), 1); }
    std::uint32_t Fps() const { return Source().mFps; }

    /// Whether the node has a key for each frame.
    bool Animates(std::size_t node) const;

    /// Whether the node is animated, or stands still somewhere else than at the model's frame 0.
    bool Changes(std::size_t node) const;

    /// Whether PoseAt() leaves out a shear in any frame.
    bool Shears(std::size_t node) const;

    /// A node that the clip lacks stays as it is at the model's frame 0.
    Pose PoseAt(std::size_t node, std::size_t frame) const;
    Matrix LocalAt(std::size_t node, std::size_t frame) const;
    Matrix WorldAt(std::int32_t node, std::size_t frame) const;

private:
    const Document &Source() const { return mClip != nullptr ? mClip->mDocument : mModel; }

    /// The node of Source() that moves the model's; null if there is none.
    const Node *Mover(std::size_t node) const;

    const Document &mModel;
    const ClipFile *mClip = nullptr;
};

/// The model's own motion, and then one for each clip. Each one's place is its animation's number in a SceneBuilder.
std::vector<Motion> MotionsOf(const Document &model, const std::vector<ClipFile> &clips);

} // namespace Assimp::Legacy::POD
