// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's meshes as POD's: each on a node of its own, with a skin's faces in batches of few bones.
#pragma once

#include "AssetLib/POD/Export/PODNodeTree.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Flatten/DiffuseUvs.h"
#include "Legacy/Job.h"
#include "Legacy/Polygons/Normals.h"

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
    std::optional<std::int32_t> mBonesPerBatch = {}; ///< What the game's shaders are sized for, if that is known.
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

/// A POD mesh has one kind of primitive, so an aiMesh may need up to three. These are their corner counts.
std::vector<unsigned> CornerCountsOf(const aiMesh &mesh);

/// For MeshUse::mDiffuseUvs.
std::shared_ptr<const DiffuseUvs> OtherUvsOf(const aiScene &scene, const aiMesh &mesh);

/// Claims the nodes in `tree`. `materials` has the file's material for each of the scene's.
std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree);

/// Claims the nodes that had a mesh without faces in their POD file, so that all keep their places. `materialFor` gives
/// the new file's material for one of that file's.
std::vector<MeshUse> PlaceEmptyMeshes(const std::function<std::int32_t(std::size_t)> &materialFor, NodeTree &tree);

/// The faces of a use as they are written: a skin's in batches, with a vertex for each batch that uses it.
struct SortedFaces {
    Mesh mMesh; ///< Has only its primitive, its counts and its batches.
    std::vector<std::uint32_t> mCorners; ///< Three for each face: the vendor's readers know only triangles, so a point
                                         ///< or a line repeats its last.
    std::vector<std::uint32_t> mSources; ///< For each vertex of a skin, the aiMesh's.
    std::size_t mInfluenceCount = 0; ///< Per vertex.
    std::vector<std::uint8_t> mSlots;
    std::vector<float> mWeights;
};

/// Fails if a face needs more bones than the option allows.
SortedFaces SortFaces(const BoundUse &use, Job &job);

struct UvSet {
    const aiVector3D *mValues;
    const aiVector3D *mThirds; ///< If not null, its u is the third component.
    unsigned mWidth = 2;

    aiVector3D At(std::size_t vertex) const {
        return { mValues[vertex].x, mValues[vertex].y, mThirds != nullptr ? mThirds[vertex].x : mValues[vertex].z };
    }
};

/// The diffuse texture's comes first.
std::vector<UvSet> UvSetsOf(const MeshUse &use);

/// Bytes if that loses nothing.
DataType TypeOfColors(const aiMesh &mesh);

/// Calls `take` with each Attribute that is written, its DataType, its width, and a function from a vertex's number in
/// the file to its numbers. Both arguments must outlive those functions.
template <class Take>
void ForEachAttribute(const BoundUse &use, const SortedFaces &faces, Take take) {
    const aiMesh &mesh = *use.mMesh;
    const auto sourceOf = [sources = Span<const std::uint32_t>(faces.mSources)](std::size_t vertex) -> std::size_t {
        return sources.empty() ? vertex : sources[vertex];
    };
    const std::array<const aiVector3D *, 4> vectors = VectorsOf(mesh);
    for (std::size_t kind = 0; kind < vectors.size(); ++kind) {
        const auto attribute = static_cast<Attribute>(kind);
        const aiVector3D *const values = use.IsSkinned() ? use.mBound[kind].data() : vectors[kind];
        if (vectors[kind] != nullptr && attribute == Attribute::Normal && !use.IsSkinned()) {
            take(attribute, DataType::Float, 3,
                    [=](std::size_t i) { return Unit(Widen(values[i])).value_or(kAnyNormal); });
        } else if (vectors[kind] != nullptr) {
            take(attribute, DataType::Float, 3, [=](std::size_t i) { return values[sourceOf(i)]; });
        }
    }
    for (const UvSet &uvs : UvSetsOf(use)) {
        take(Attribute::Uv, DataType::Float, uvs.mWidth, [=](std::size_t i) { return uvs.At(sourceOf(i)); });
    }
    if (const aiColor4D *const colors = mesh.mColors[0]; mesh.HasVertexColors(0)) {
        take(Attribute::Color, TypeOfColors(mesh), 4, [=](std::size_t i) { return colors[sourceOf(i)]; });
    }
    if (const auto count = static_cast<unsigned>(faces.mInfluenceCount); count > 0) {
        take(Attribute::BoneIndex, DataType::UInt8, count,
                [&faces, count](std::size_t i) { return &faces.mSlots[i * count]; });
        take(Attribute::BoneWeight, DataType::Float, count,
                [&faces, count](std::size_t i) { return &faces.mWeights[i * count]; });
    }
}

/// With its vertices interleaved. It points into `storage`.
Mesh EncodeMesh(const BoundUse &use, const SortedFaces &faces, std::vector<Buffer> &storage);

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
