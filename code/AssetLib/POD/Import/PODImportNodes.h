// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's nodes in the scene, with their motion, cameras and lights.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// For each of a model's nodes, the index of the clip's node that replaces its transform, or kNone.
using NodePairs = std::vector<std::int32_t>;

/// Another file, whose frames move the model.
struct ClipFile {
    std::string mPath;
    std::string mName; ///< Of its animation.
    Document mDocument; ///< Owns the bytes that it points into.
    NodePairs mPairs;
    Warnings mWarnings = {}; ///< The reader's.
    bool mIsBorrowed = false; ///< It is not named after the model, and was not listed.
    bool mIsUnasked = false; ///< Only the default of a host has had it joined.
};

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
    /// Whether its file has no more than one pose of some nodes.
    bool IsBarePose() const;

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

/// Each list is in the document's order.
struct ImportedNodes {
    std::vector<PendingNode *> mPending;
    std::vector<Matrix> mBind; ///< The world matrix at frame 0.
    std::vector<bool> mChanges; ///< Whether any motion changes the node.
    std::vector<bool> mMoves; ///< Whether any changes the node or one of its ancestors.
};

/// Adds each node as it is at frame 0. Fails if a transform overflows.
ImportedNodes ImportNodes(const Document &document, const std::vector<Motion> &motions, SceneBuilder &scene);

/// Adds a node that is not in the file, and that an export folds back into `served`.
PendingNode &AddHelper(SceneBuilder &scene, const PendingNode &served, const char *suffix);

/// Adds an animation for each of `motions`, with its channels. The model's own has one for each animated node. A clip
/// also holds each node that another motion changes, so that no pose lingers when a player switches to it.
void ImportAnimations(const std::vector<Motion> &motions, const ImportedNodes &nodes, SceneBuilder &scene, Job &job);

/// Adds each at its node or, if its aim changes, at an animated helper below that.
void ImportCamerasAndLights(const Document &document, const std::vector<Motion> &motions, const ImportedNodes &nodes,
        SceneBuilder &scene, Warnings &warnings);

} // namespace Assimp::Legacy::POD
