// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How the rig moved in one of the original's files.
#pragma once

#include "AssetLib/POD/Clips/PODClipFit.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PutBack/Rig/PODRig.h"

namespace Assimp::Legacy::POD::PutBack {

/// Frames count from the first of the clip, after any bind frame. A node holds its last pose beyond the last frame,
/// and one that the file lacks is at rest.
class OldMotion {
public:
    /// `pairs` has the file's node for each of the rig's old ones. `rig` and `file` must outlive this.
    OldMotion(const Rig &rig, const Document &file, NodePairs pairs);

    const Document &File() const { return mFile; }

    /// The file's node for one of the rig's, or kNone.
    std::int32_t IndexOf(std::size_t node) const { return node < mPairs.size() ? mPairs[node] : kNone; }

    /// The same, or null.
    const Node *NodeOf(std::size_t node) const {
        return IndexOf(node) != kNone ? &mFile.mNodes[IndexOf(node)] : nullptr;
    }

    Matrix MatrixAt(std::size_t node, std::size_t frame) const;
    Pose PoseAt(std::size_t node, std::size_t frame) const;

    /// Between frames, as glTF has it.
    Pose PoseBetween(std::size_t node, double frame) const;

    /// Between frames, as Blender has it.
    Rotation BlendedRotation(std::size_t node, double frame) const;

    /// The largest scale of the node that is as good as none.
    double ScaleOfNothing(std::size_t node) const;

    /// Whether one of the node's ancestors is scaled to nothing, as games do to hide a part.
    bool IsHidden(std::size_t node, double frame) const;

private:
    std::size_t InFile(std::size_t frame) const;

    const Rig &mRig;
    const Document &mFile;
    NodePairs mPairs;
};

/// From `from` at a share of 0 to `to` at 1.
Pose Blend(const Pose &from, const Pose &to, double share);

} // namespace Assimp::Legacy::POD::PutBack
