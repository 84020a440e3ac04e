// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportSkin.h"
#include "AssetLib/POD/Export/PODExportVertices.h"
#include "Legacy/Base/Limits.h"

#include <numeric>

namespace Assimp::Legacy::POD {
namespace {

/// A POD mesh has one kind of primitive, so an aiMesh may need up to three. These are their corner counts.
std::vector<unsigned> PiecesOf(const aiMesh &mesh) {
    const unsigned types = PrimitiveTypesOf(mesh);
    std::vector<unsigned> pieces;
    for (const unsigned corners : { 3U, 2U, 1U }) {
        if ((types & (PrimitiveTypeOf(corners) | (corners == 3 ? PrimitiveTypeOf(4) : 0))) != 0) {
            pieces.push_back(corners);
        }
    }
    return pieces;
}

/// The vendor's readers know only triangles, so a point or a line repeats its last corner.
template <class Index>
Array EncodeIndices(Export &state, const std::vector<std::uint32_t> &corners, unsigned perFace, DataType type) {
    Buffer bytes;
    std::uint8_t *out = bytes.Extend(corners.size() / perFace * 3 * sizeof(Index));
    for (std::size_t first = 0; first < corners.size(); first += perFace) {
        for (const unsigned corner : { 0U, perFace / 2, perFace - 1 }) {
            out = Store(out, static_cast<Index>(corners[first + corner]));
        }
    }
    return { type, 1, sizeof(Index), state.Keep(std::move(bytes)) };
}

Mesh EncodeMesh(Export &state, const MeshUse &use) {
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
    const Batches batches = use.IsSkinned() ? MakeBatches(state, use, corners, mesh) : Batches();
    mesh.mInterleaved = state.Keep(InterleaveVertices(use, batches, mesh));
    mesh.mIndices = mesh.mVertexCount <= UINT16_MAX ?
                            EncodeIndices<std::uint16_t>(state, corners, use.mCornersPerFace, DataType::UInt16) :
                            EncodeIndices<std::uint32_t>(state, corners, use.mCornersPerFace, DataType::UInt32);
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

} // namespace

void PlaceMeshes(Export &state) {
    const aiScene &scene = state.mScene;
    std::vector<std::vector<unsigned>> pieces;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        pieces.push_back(mesh->HasPositions() ? PiecesOf(*mesh) : std::vector<unsigned>());
    }
    for (std::size_t i = 0; i < state.mFlat.Nodes().size(); ++i) {
        const aiNode &source = *state.mFlat.Nodes()[i].mNode;
        for (const unsigned index : SpanOf(source.mMeshes, source.mNumMeshes)) {
            const aiMesh &mesh = *scene.mMeshes[index];
            for (const unsigned corners : pieces[index]) {
                const std::int32_t node = state.Claim(state.mNodeOf[i], NodeKind::Mesh, "_part");
                kItemLimit.Check(state.mNotes.size());
                state.mDocument.mNodes[node].mMaterial =
                        mesh.mMaterialIndex < scene.mNumMaterials ? state.mMaterialOf[mesh.mMaterialIndex] : kNone;
                state.mUses.push_back({ &mesh, corners, node });
            }
        }
    }
    for (const aiMesh *mesh : state.mFlat.UndrawnMeshes()) {
        for (const unsigned corners : PiecesOf(*mesh)) {
            state.mUses.push_back({ mesh, corners, kNone });
        }
    }
}

void EncodeMeshes(Export &state) {
    Document &document = state.mDocument;
    // In the order of their nodes, each of which has at most one, and then those without a node.
    std::vector<const MeshUse *> uses(document.mNodes.size());
    for (const MeshUse &use : state.mUses) {
        (use.mNode != kNone ? uses[use.mNode] : uses.emplace_back()) = &use;
    }
    uses.erase(std::remove(uses.begin(), uses.end(), nullptr), uses.end());
    RowSet<std::uintptr_t, 3> sources;
    std::vector<std::int32_t> meshOfSource;
    // One mesh under two materials is two aiMeshes, and here becomes one again.
    NumberedSet<MeshContent, HashContent> contents;
    for (const MeshUse *use : uses) {
        const auto skinnedNode = static_cast<std::uintptr_t>(use->IsSkinned() ? use->mNode : kNone);
        const std::uint32_t source =
                sources.Add({ reinterpret_cast<std::uintptr_t>(use->mMesh), use->mCornersPerFace, skinnedNode });
        if (source == meshOfSource.size()) {
            Mesh mesh = EncodeMesh(state, *use);
            const std::uint32_t content = contents.Add(ContentOf(mesh));
            if (content == document.mMeshes.size()) {
                document.mMeshes.push_back(std::move(mesh));
            }
            meshOfSource.push_back(static_cast<std::int32_t>(content));
        }
        if (use->mNode != kNone) {
            document.mNodes[use->mNode].mIndex = meshOfSource[source];
        }
    }
}

} // namespace Assimp::Legacy::POD
