// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODEncodeMeshes.h"

#include "AssetLib/POD/Export/Meshes/PODBoneBatches.h"
#include "AssetLib/POD/Export/Meshes/PODInterleave.h"
#include "Legacy/Base/Limits.h"

#include <numeric>

namespace Assimp::Legacy::POD {
namespace {

/// The vendor's readers know only triangles, so a point or a line repeats its last corner.
template <class Index>
Array EncodeIndices(
        std::vector<Buffer> &storage, const std::vector<std::uint32_t> &corners, unsigned perFace, DataType type) {
    Buffer bytes;
    std::uint8_t *out = bytes.Extend(corners.size() / perFace * 3 * sizeof(Index));
    for (std::size_t first = 0; first < corners.size(); first += perFace) {
        for (const unsigned corner : { 0U, perFace / 2, perFace - 1 }) {
            out = Store(out, static_cast<Index>(corners[first + corner]));
        }
    }
    return { type, 1, sizeof(Index), storage.emplace_back(std::move(bytes)) };
}

Mesh EncodeMesh(const BoundUse &use, Job &job, std::vector<Buffer> &storage) {
    const aiMesh &source = *use.mMesh;
    std::vector<std::uint32_t> corners;
    ReserveLarge(corners, std::size_t{ source.mNumFaces } * use.mCornersPerFace);
    ForEachTriangleOrLess(source, [&](Span<const unsigned> face) {
        for (std::size_t i = 0; face.size() == use.mCornersPerFace && i < face.size(); ++i) {
            corners.push_back(face[i]);
        }
    });
    Mesh mesh;
    mesh.mPadded = use.mCornersPerFace < 3;
    mesh.mPrimitive = mesh.mPadded ? static_cast<Primitive>(use.mCornersPerFace) : Primitive::Triangles;
    mesh.mFaceCount = static_cast<std::uint32_t>(corners.size() / use.mCornersPerFace);
    const Batches batches = use.IsSkinned() ? MakeBatches(job, use, corners, mesh) : Batches();
    mesh.mInterleaved = storage.emplace_back(InterleaveVertices(use, batches, mesh));
    mesh.mIndices = mesh.mVertexCount <= UINT16_MAX ?
                            EncodeIndices<std::uint16_t>(storage, corners, use.mCornersPerFace, DataType::UInt16) :
                            EncodeIndices<std::uint32_t>(storage, corners, use.mCornersPerFace, DataType::UInt32);
    return mesh;
}

/// All that is written of a mesh, to compare by.
struct MeshContent {
    std::vector<std::uint32_t> mLayout;
    std::string_view mVertices;
    std::string_view mIndices;

    bool operator==(const MeshContent &other) const {
        return mLayout == other.mLayout && mVertices == other.mVertices && mIndices == other.mIndices;
    }
};

struct HashContent {
    std::size_t operator()(const MeshContent &content) const {
        const std::hash<std::string_view> hash;
        const auto mix = [](std::size_t sum, std::size_t term) { return 1000003 * sum + term; };
        return std::accumulate(content.mLayout.begin(), content.mLayout.end(),
                mix(hash(content.mVertices), hash(content.mIndices)), mix);
    }
};

MeshContent ContentOf(const Mesh &mesh) {
    std::vector<std::uint32_t> layout{ static_cast<std::uint32_t>(mesh.mPrimitive), mesh.mVertexCount, mesh.mFaceCount,
        static_cast<std::uint32_t>(mesh.mUvs.size()), static_cast<std::uint32_t>(mesh.mBatchOffsets.size()) };
    const auto add = [&](const Array &array) {
        layout.insert(layout.end(), { static_cast<std::uint32_t>(array.mType), array.mComponents });
    };
    for (const Array &array : { mesh.mNormals, mesh.mTangents, mesh.mColors, mesh.mBoneIndices }) {
        add(array);
    }
    std::for_each(mesh.mUvs.begin(), mesh.mUvs.end(), add);
    layout.insert(layout.end(), mesh.mBatchOffsets.begin(), mesh.mBatchOffsets.end());
    layout.insert(layout.end(), mesh.mBatchBones.begin(), mesh.mBatchBones.end());
    return { std::move(layout), AsText(mesh.mInterleaved), AsText(mesh.mIndices.mData) };
}

void Renumber(BoundUse &use, const NodeOrder &order) {
    use.mNode = order.PlaceOf(use.mNode);
    use.mOwner = order.PlaceOf(use.mOwner);
    for (std::int32_t &bone : use.mBoneNodes) {
        bone = order.PlaceOf(bone);
    }
}

} // namespace

EncodedMeshes EncodeMeshes(std::vector<BoundUse> bound, const NodeOrder &order, Job &job) {
    // In the order of their nodes, each of which has at most one, and then those without a node.
    std::vector<const BoundUse *> uses(order.mPlaces.size());
    for (BoundUse &use : bound) {
        Renumber(use, order);
        (use.mNode != kNone ? uses[use.mNode] : uses.emplace_back()) = &use;
    }
    uses.erase(std::remove(uses.begin(), uses.end(), nullptr), uses.end());
    EncodedMeshes result;
    RowSet<std::uintptr_t, 3> sources;
    std::vector<std::int32_t> meshOfSource;
    // One mesh under two materials is two aiMeshes, and here becomes one again.
    NumberedSet<MeshContent, HashContent> contents;
    for (const BoundUse *use : uses) {
        const auto skinnedNode = static_cast<std::uintptr_t>(use->IsSkinned() ? use->mNode : kNone);
        const std::uint32_t source =
                sources.Add({ reinterpret_cast<std::uintptr_t>(use->mMesh), use->mCornersPerFace, skinnedNode });
        if (source == meshOfSource.size()) {
            Mesh mesh = EncodeMesh(*use, job, result.mStorage);
            const std::uint32_t content = contents.Add(ContentOf(mesh));
            if (content == result.mMeshes.size()) {
                result.mMeshes.push_back(std::move(mesh));
            }
            meshOfSource.push_back(static_cast<std::int32_t>(content));
        }
        if (use->mNode != kNone) {
            result.mNodes.push_back({ use->mNode, meshOfSource[source], use->mMaterial });
        }
    }
    return result;
}

} // namespace Assimp::Legacy::POD
