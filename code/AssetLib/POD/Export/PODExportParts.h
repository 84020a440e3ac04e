// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The steps of an export, by subject. Until SortNodes(), the document's nodes are in the order in which they were
/// made, each after its parent, and all node indices refer to that order.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/BaseExporter.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp::Legacy::POD {

/// In the order in which a file lists them.
enum class NodeKind { Mesh, Light, Camera, Plain };

/// A node's transform, and the pose that gives it if there is one to be written.
struct Transform {
    Matrix mMatrix;
    std::optional<Pose> mPose = Pose();

    static Transform Of(const Matrix &matrix);
};

/// What the exporter knows of a node besides what it writes.
struct NodeNotes {
    const aiNode *mSource = nullptr;
    Transform mRest;
    NodeKind mKind = NodeKind::Plain;
};

/// The faces of one aiMesh that have one number of corners, as drawn by one node or by none.
struct MeshUse {
    const aiMesh *mMesh;
    unsigned mCornersPerFace;
    std::int32_t mNode;

    // For a skinned mesh:
    std::vector<std::int32_t> mBoneNodes = {}; ///< For each of its bones; kNone if that has no node or no weight.
    std::int32_t mOwner = kNone; ///< The node that its vertices follow if they have no weights.
    std::array<std::vector<aiVector3D>, 4> mBound = {}; ///< Positions, normals, tangents and bitangents at frame 0.

    bool IsSkinned() const { return !mBoneNodes.empty(); }
};

struct Export {
    const aiScene &mScene;
    Job &mJob;
    FlatScene mFlat;
    bool mSameFormat;
    Document mDocument = {};
    std::vector<NodeNotes> mNotes = {}; ///< One for each of the document's nodes.
    std::vector<std::int32_t>
            mNodeOf = {}; ///< For each of mFlat's nodes, the document's node that stands for it, or kNone.
    std::vector<std::int32_t> mMaterialOf = {}; ///< The same for the scene's materials.
    std::vector<MeshUse> mUses = {};
    UniqueNames mNames = {};
    NumberedSet<std::string_view> mBoneNames = {};

    /// Adds a still node under a name that no other has.
    std::int32_t AddNode(std::string_view name, std::int32_t parent, const Transform &transform = {});

    /// Makes `node` one of `kind` if it is still plain, and otherwise a new child of it. Returns which.
    std::int32_t Claim(std::int32_t node, NodeKind kind, std::string_view suffix);

    /// The document's node for the scene's node of this name, or kNone.
    std::int32_t Find(std::string_view name) const;

    /// Bytes that live as long as the document.
    Bytes Keep(Buffer bytes);

    /// What `metadata` has under `key`, unescaped.
    Bytes KeepEscaped(const aiMetadata *metadata, const char *key);
};

/// A mesh's arrays in the order of MeshUse::mBound; null where it has none.
inline std::array<const aiVector3D *, 4> VectorsOf(const aiMesh &mesh) {
    const bool tangents = mesh.HasTangentsAndBitangents();
    return { mesh.mVertices, mesh.mNormals, tangents ? mesh.mTangents : nullptr,
        tangents ? mesh.mBitangents : nullptr };
}

/// The frame rate of the POD file that the scene came from, or else the default.
std::uint32_t SourceRateOf(const aiScene &scene);

/// The one animation that is written, or null. Sets the frame rate and the number of frames.
const aiAnimation *ChooseClip(Export &state);

void ExportNodes(Export &state, const aiAnimation *clip);

/// Gives the nodes their keys for each frame of `clip`.
void SampleClip(Export &state, const aiAnimation &clip);

void ExportMaterials(Export &state, std::vector<SideFile> &sideFiles);

/// Gives each mesh that the scene draws a node, in mUses.
void PlaceMeshes(Export &state);
void ExportCamerasAndLights(Export &state);

/// Makes frame 0 a pose in which every skin is bound, and moves the skins' vertices there.
void BindSkins(Export &state);
void SortNodes(Export &state);
void EncodeMeshes(Export &state);

/// Gives a node one key on each channel.
void SetStill(Node &node, const Transform &transform, bool plainRotations);

/// Adds a key to each of a node's three channels.
void AppendPose(Node &node, const Pose &pose, bool plainRotations);

/// Leaves one key on each channel whose keys are all the same.
void DropRepeatedKeys(Node &node);

/// Puts a frame before the clip, in which each node has its entry of `transforms`.
void InsertBindFrame(Document &document, const std::vector<Transform> &transforms);

} // namespace Assimp::Legacy::POD
