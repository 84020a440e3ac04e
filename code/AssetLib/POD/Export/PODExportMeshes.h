// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's meshes as POD's: each on a node of its own, with a skin's faces in batches of few bones.
#pragma once

#include "AssetLib/POD/Export/PODNodeTree.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Flatten/DiffuseUvs.h"
#include "Legacy/Job.h"

#include <assimp/mesh.h>
#include <assimp/metadata.h>

#include <functional>
#include <memory>

namespace Assimp::Legacy::POD {

/// The faces of one aiMesh that have one number of corners, as drawn by one node or by none.
struct MeshUse {
    const aiMesh *mMesh;
    unsigned mCornersPerFace;
    std::int32_t mNode;
    std::int32_t mMaterial = kNone;
    std::shared_ptr<const DiffuseUvs> mDiffuseUvs = nullptr; ///< What becomes the first UV set, if not that as it is.
};

/// A use with its skin, if it has one.
struct BoundUse : MeshUse {
    std::vector<std::int32_t> mBoneNodes = {}; ///< For each of its bones; kNone if that has no node or no weight.
    std::int32_t mOwner = kNone; ///< The node that its vertices follow if they have no weights.
    const aiMetadata *mOwnerMetadata = nullptr;
    std::array<std::vector<aiVector3D>, 4> mBound = {}; ///< Positions, normals, tangents and bitangents at frame 0.

    bool IsSkinned() const { return !mBoneNodes.empty(); }
};

/// A mesh's arrays in the order of BoundUse::mBound; null where it has none.
inline std::array<const aiVector3D *, 4> VectorsOf(const aiMesh &mesh) {
    if (!mesh.HasTangentsAndBitangents()) {
        return { mesh.mVertices, mesh.mNormals, nullptr, nullptr };
    }
    return { mesh.mVertices, mesh.mNormals, mesh.mTangents, mesh.mBitangents };
}

/// For MeshUse::mDiffuseUvs.
std::shared_ptr<const DiffuseUvs> OtherUvsOf(const aiScene &scene, const aiMesh &mesh);

/// Claims the nodes in `tree`. `materials` has the file's material for each of the scene's.
std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree);

/// Claims the nodes that had a mesh without faces in their POD file, so that all keep their places. `materialFor` gives
/// the new file's material for one of that file's.
std::vector<MeshUse> PlaceEmptyMeshes(const std::function<std::int32_t(std::size_t)> &materialFor, NodeTree &tree);

/// The vertices of a skin whose faces are in batches.
struct Batches {
    std::vector<std::uint32_t> mSources; ///< For each vertex to be written, the aiMesh's.
    std::size_t mInfluenceCount = 0; ///< Per vertex.
    std::vector<std::uint8_t> mSlots;
    std::vector<float> mWeights;
};

/// `corners` has the faces. They are reordered and renumbered, with a vertex for each batch that uses it.
/// Sets the batch fields of `mesh`. Fails if a face needs more bones than the option allows.
Batches MakeBatches(Job &job, const BoundUse &use, std::vector<std::uint32_t> &corners, Mesh &mesh);

/// Sets the vertex count of `mesh`, and the type and the place of each of its attributes.
/// `batches` is empty unless the mesh is skinned.
Buffer InterleaveVertices(const BoundUse &use, const Batches &batches, Mesh &mesh);

/// What a node of the file draws.
struct MeshNode {
    std::int32_t mNode;
    std::int32_t mMesh;
    std::int32_t mMaterial;
};

struct EncodedMeshes {
    std::vector<Mesh> mMeshes;
    std::vector<Buffer> mStorage; ///< What the meshes point into.
    std::vector<MeshNode> mNodes;
};

/// Meshes that come out the same are written once. The result's nodes and bones are places in the file.
EncodedMeshes EncodeMeshes(std::vector<BoundUse> bound, const NodeOrder &order, Job &job);

} // namespace Assimp::Legacy::POD
