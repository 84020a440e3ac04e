// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The nodes of a file that is being made, and their keys.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"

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

/// In the order in which a file lists them.
enum class NodeKind { Mesh, Light, Camera, Plain };

/// What the exporter knows of a node besides what it writes.
struct NodeNotes {
    const aiNode *mSource = nullptr;
    Transform mRest;
    NodeKind mKind = NodeKind::Plain;

    const aiMetadata *Metadata() const { return mSource != nullptr ? mSource->mMetaData : nullptr; }

    /// Whether it was a node of a POD file.
    bool IsFromFile() const;
};

/// Where each node of a NodeTree is in the file.
struct NodeOrder {
    std::vector<std::int32_t> mPlaces;

    std::int32_t PlaceOf(std::int32_t node) const { return node == kNone ? kNone : mPlaces[node]; }
};

struct SortedNodes {
    Document mDocument; ///< Has only the nodes and their frames.
    NodeOrder mOrder;
};

/// Nodes in the order in which they were made, each after its parent. A node keeps its number until Sort().
class NodeTree {
public:
    /// `flat` must outlive the tree.
    NodeTree(const FlatScene &flat, std::uint32_t frameCount, bool plainRotations);

    const std::vector<Node> &Nodes() const { return mDocument.mNodes; }
    const NodeNotes &Notes(std::size_t node) const { return mNotes[node]; }
    bool HasPlainRotations() const { return mDocument.mPlainRotations; }

    /// Each node's place in the world at frame 0.
    std::vector<Matrix> WorldAtStart() const { return BindMatrices(mDocument); }

    /// The node that stands for one of the flat scene's, or kNone.
    std::int32_t StandInFor(std::size_t flatNode) const { return mStandIns[flatNode]; }
    void SetStandIn(std::size_t flatNode, std::int32_t node) { mStandIns[flatNode] = node; }

    /// The node that stands for the scene's node of this name, or kNone.
    std::int32_t Find(std::string_view name) const;

    /// Where the scene's node of this name is in the space of Find(name): elsewhere only if it is a helper below that.
    Matrix PlaceInStandIn(std::string_view name) const;

    /// Adds a still node under a name that no other has.
    std::int32_t Add(std::string_view name, std::int32_t parent, const Transform &transform = {});

    /// Adds a still node with the user data of `source`, under exactly this name.
    std::int32_t AddFromScene(const aiNode &source, std::string name, std::int32_t parent, const Transform &transform);

    /// Makes `node` one of `kind` if it is still plain, and otherwise a new child of it. Returns which.
    std::int32_t Claim(std::int32_t node, NodeKind kind, std::string_view suffix);

    /// Makes a claimed node plain again.
    void Release(std::int32_t node) { mNotes[node].mKind = NodeKind::Plain; }

    /// Applies `turn` to a still node, in its own space.
    void Turn(std::int32_t node, const Matrix &turn);

    /// Each channel must have no key, one, or one for each frame.
    void SetKeys(std::int32_t node, std::array<Channel, 4> keys) { mDocument.mNodes[node].mChannels = std::move(keys); }

    /// Puts a frame before the clip, in which each node has its entry of `transforms`.
    void StartWith(const std::vector<Transform> &transforms) { InsertBindFrame(mDocument, transforms); }

    /// Puts the nodes in a file's order: by kind, and then as the imported file had them.
    SortedNodes Sort() &&;

private:
    const FlatScene &mFlat;
    Document mDocument; ///< Has only the nodes and their frames.
    std::vector<NodeNotes> mNotes;
    std::vector<std::int32_t> mStandIns;
    UniqueNames mNames;
};

} // namespace Assimp::Legacy::POD
