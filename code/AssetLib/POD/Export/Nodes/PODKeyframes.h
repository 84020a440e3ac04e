// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes transforms into a node's channels.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD {

/// A node's transform, and the pose that gives it if there is one to be written.
struct Transform {
    Matrix mMatrix;
    std::optional<Pose> mPose = Pose();

    static Transform Of(const Matrix &matrix);
};

/// Whether two transforms differ by no more than a trip through floats and poses makes them.
bool AreAlike(const Matrix &a, const Matrix &b);

/// Gives a node one key on each channel.
void SetStill(Node &node, const Transform &transform, bool plainRotations);

/// Adds a key to each of a node's three channels.
void AppendPose(Node &node, const Pose &pose, bool plainRotations);

/// Turns a node's `frameCount` poses into matrices, with `first` in place of the one at frame 0.
void StartWithMatrix(Node &node, const Matrix &first, std::size_t frameCount, bool plainRotations);

/// Leaves one key on each channel whose keys are all the same.
void DropRepeatedKeys(Node &node);

/// Puts a frame before the nodes' keys, in which each node has its entry of `transforms`.
void InsertBindFrame(Document &document, const std::vector<Transform> &transforms);

} // namespace Assimp::Legacy::POD
