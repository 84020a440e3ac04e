// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODMeshReader.h"

#include "AssetLib/POD/File/PODFaces.h"
#include "Legacy/Base/VectorizedSearch.h"

#include <cmath>
#include <numeric>

namespace Assimp::Legacy::POD {
namespace {

Array ReadArray(BlockReader &reader, const Block &container) {
    Array array;
    array.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::DataType: array.mType = static_cast<DataType>(block->Unsigned()); break;
        case Tag::Components: array.mComponents = block->Unsigned(); break;
        case Tag::Stride: array.mStride = block->Unsigned(); break;
        case Tag::Data:
            array.mData = block->mData;
            array.mOffset = reader.OffsetOf(block->mData);
            break;
        default: reader.Skip(*block);
        }
    }
    if (array.mType == DataType::None ||
            (container.mTag == Tag::Indices && array.mData.empty() && array.mStride == 0)) {
        array.mComponents = 0;
    }
    if (array.Exists() && array.mType > DataType::Half) {
        container.Fail("should have a data type from 1 to 19, found ", static_cast<std::uint32_t>(array.mType));
    }
    if (array.mComponents > kMostComponents) {
        container.Fail("should have at most ", kMostComponents, " components, found ", array.mComponents);
    }
    return array;
}

/// Points an interleaved array at its data, and checks that it holds every vertex.
void LocateArray(Array &array, const Mesh &mesh, const BlockReader &reader) {
    if (!array.Exists()) {
        return;
    }
    if (!mesh.mInterleaved.empty()) {
        // The offset has four bytes in real files, and one in the specification.
        const std::size_t size = array.mData.size();
        const std::size_t start =
                size == 4 ? Load<std::uint32_t>(array.mData.data()) : (size == 1 ? array.mData[0] : SIZE_MAX);
        if (start > mesh.mInterleaved.size()) {
            FailAtByte(array.mOffset, "expected an offset into the ", mesh.mInterleaved.size(),
                    " bytes of interleaved data");
        }
        array.mData = mesh.mInterleaved.From(start);
        array.mOffset = reader.OffsetOf(array.mData);
    } else if (array.mStride == 0) {
        array.mStride = static_cast<std::uint32_t>(array.ElementSize());
    }
    if (array.mStride < array.ElementSize()) {
        FailAtByte(
                array.mOffset, "expected a stride of at least ", array.ElementSize(), " bytes, found ", array.mStride);
    }
    const std::uint64_t needed = std::uint64_t{ mesh.mVertexCount - 1 } * array.mStride + array.ElementSize();
    if (needed > array.mData.size()) {
        FailAtByte(array.mOffset, mesh.mVertexCount, " vertices need ", needed, " bytes, found ", array.mData.size());
    }
}

void CheckFinite(const Array &array, std::uint32_t vertexCount, const char *what) {
    const bool half = array.mType == DataType::Half;
    for (std::size_t vertex = 0; (half || array.mType == DataType::Float) && vertex < vertexCount; ++vertex) {
        const std::uint8_t *const at = array.mData.data() + vertex * array.mStride;
        for (std::size_t i = 0; i < array.mComponents; ++i) {
            if (half ? BitField(Load<std::uint16_t>(at + 2 * i), 10, 5) == 31 :
                       !std::isfinite(Load<float>(at + 4 * i))) {
                FailAtByte(
                        array.mOffset + vertex * array.mStride, "the ", what, " of vertex ", vertex, " is not finite");
            }
        }
    }
}

void CheckIndices(Mesh &mesh, const Block &container) {
    Array &indices = mesh.mIndices;
    const std::uint64_t count = IndexCountOf(mesh);
    if (!indices.Exists()) {
        if (count > mesh.mVertexCount) {
            FailAtByte(container.mOffset, mesh.mFaceCount, " faces without indices need ", count, " vertices, found ",
                    mesh.mVertexCount);
        }
        return;
    }
    constexpr std::array kIndexTypes{ DataType::UInt8, DataType::UInt16, DataType::Int16, DataType::UInt32,
        DataType::Int32 };
    if (std::find(kIndexTypes.begin(), kIndexTypes.end(), indices.mType) == kIndexTypes.end()) {
        FailAtByte(indices.mOffset, "expected indices of an integer type, found type ",
                static_cast<std::uint32_t>(indices.mType));
    }
    indices.mComponents = 1;
    const std::size_t size = indices.ElementSize();
    if (count > indices.mData.size() / size) {
        FailAtByte(indices.mOffset, mesh.mFaceCount, " faces need ", count, " indices, found ",
                indices.mData.size() / size);
    }
    WithIndices(mesh, [&](auto vertexAt) {
        const auto isOutOfRange = [&](std::size_t i) { return vertexAt(i) >= mesh.mVertexCount; };
        if (const std::optional<std::size_t> bad = FindRare(static_cast<std::size_t>(count), isOutOfRange)) {
            FailAtByte(indices.mOffset + *bad * size, "expected a vertex index below ", mesh.mVertexCount, ", found ",
                    vertexAt(*bad));
        }
    });
}

/// The plain blocks of a mesh, which are understood together once all are in.
class MeshBlocks {
public:
    explicit MeshBlocks(const Block &container) : mContainer(container) {}

    void Add(const Block &block) { mBlocks[block.mTag] = block; }
    bool Has(Tag tag) const { return mBlocks.count(tag) != 0; }
    std::uint32_t Number(Tag tag) const { return Has(tag) ? Get(tag).Unsigned() : 0; }

    const Block &Get(Tag tag) const {
        if (!Has(tag)) {
            mContainer.Fail("lacks block ", NumberOf(tag));
        }
        return mBlocks.at(tag);
    }

private:
    const Block &mContainer;
    std::map<Tag, Block> mBlocks;
};

void ReadStrips(Mesh &mesh, const MeshBlocks &blocks) {
    if (const std::uint32_t count = blocks.Number(Tag::StripCount)) {
        mesh.mStripLengths = blocks.Get(Tag::StripLengths).UnsignedList(count);
        const std::uint64_t faces =
                std::accumulate(mesh.mStripLengths.begin(), mesh.mStripLengths.end(), std::uint64_t{ 0 });
        if (faces != mesh.mFaceCount) {
            blocks.Get(Tag::StripLengths).Fail("has strips of ", faces, " faces, but the mesh has ", mesh.mFaceCount);
        }
    }
}

void ReadBatches(Mesh &mesh, const MeshBlocks &blocks, Warnings &warnings) {
    const std::uint32_t count = blocks.Number(Tag::BatchCount);
    if (!mesh.mBoneIndices.Exists()) {
        return;
    }
    if (count == 0) {
        warnings.Add("a mesh has bone indices but no bone batches, so it is not skinned");
        return;
    }
    mesh.mMaxBonesPerBatch = blocks.Number(Tag::MaxBonesPerBatch);
    mesh.mBatchOffsets = blocks.Get(Tag::BatchOffsets).UnsignedList(count);
    mesh.mBatchBoneCounts = blocks.Get(Tag::BatchBoneCounts).UnsignedList(count);
    mesh.mBatchBones = blocks.Get(Tag::BatchBones).UnsignedList(std::uint64_t{ count } * mesh.mMaxBonesPerBatch);
    if (!std::is_sorted(mesh.mBatchOffsets.begin(), mesh.mBatchOffsets.end()) ||
            mesh.mBatchOffsets.back() > mesh.mFaceCount) {
        blocks.Get(Tag::BatchOffsets).Fail("should hold rising face numbers, up to ", mesh.mFaceCount);
    }
}

void ReadUnpackMatrix(Mesh &mesh, const MeshBlocks &blocks) {
    const Float16 matrix =
            blocks.Has(Tag::UnpackMatrix) ? blocks.Get(Tag::UnpackMatrix).Reals<16>(RealType::Float) : kIdentityValues;
    if (matrix != kIdentityValues && matrix != Float16{}) {
        mesh.mUnpackMatrix = matrix;
    }
}

void CheckGeometry(Mesh &mesh, const Block &container, const BlockReader &reader) {
    if (mesh.mVertexCount == 0 || !mesh.mPositions.Exists()) {
        container.Fail("has faces but no positions");
    }
    for (Array *array : { &mesh.mPositions, &mesh.mNormals, &mesh.mTangents, &mesh.mBinormals, &mesh.mColors,
                 &mesh.mBoneIndices, &mesh.mBoneWeights }) {
        LocateArray(*array, mesh, reader);
    }
    for (Array &uvs : mesh.mUvs) {
        LocateArray(uvs, mesh, reader);
    }
    CheckFinite(mesh.mPositions, mesh.mVertexCount, "position");
    if (mesh.mBoneWeights.Exists()) {
        CheckFinite(mesh.mBoneWeights, mesh.mVertexCount, "bone weight");
    }
    CheckIndices(mesh, container);
}

} // namespace

Mesh ReadMesh(BlockReader &reader, const Block &container) {
    Mesh mesh;
    MeshBlocks blocks(container);
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::Indices: mesh.mIndices = ReadArray(reader, *block); break;
        case Tag::Positions: mesh.mPositions = ReadArray(reader, *block); break;
        case Tag::Normals: mesh.mNormals = ReadArray(reader, *block); break;
        case Tag::Tangents: mesh.mTangents = ReadArray(reader, *block); break;
        case Tag::Binormals: mesh.mBinormals = ReadArray(reader, *block); break;
        case Tag::Uvs: mesh.mUvs.push_back(ReadArray(reader, *block)); break;
        case Tag::Colors: mesh.mColors = ReadArray(reader, *block); break;
        case Tag::BoneIndices: mesh.mBoneIndices = ReadArray(reader, *block); break;
        case Tag::BoneWeights: mesh.mBoneWeights = ReadArray(reader, *block); break;
        case Tag::Interleaved: mesh.mInterleaved = block->mData; break;
        case Tag::Adjacency:
            if (ReadArray(reader, *block).Exists()) {
                reader.Log().Add("a mesh's adjacency list is left out; it follows from the faces");
            }
            break;
        default:
            if (IsBetween(block->mTag, Tag::VertexCount, Tag::MeshType)) {
                blocks.Add(*block);
            } else {
                reader.Skip(*block);
            }
        }
    }
    if (blocks.Has(Tag::UvCount) && blocks.Number(Tag::UvCount) != mesh.mUvs.size()) {
        blocks.Get(Tag::UvCount)
                .Fail("announces ", blocks.Number(Tag::UvCount), " UV sets, but the mesh has ", mesh.mUvs.size());
    }
    const auto primitive = static_cast<Primitive>(blocks.Number(Tag::MeshType));
    if (primitive > Primitive::Nurbs) {
        blocks.Get(Tag::MeshType).Fail("should hold a mesh type from 0 to 4, found ", blocks.Number(Tag::MeshType));
    }
    if (primitive >= Primitive::Patches) {
        reader.Log().Add("a mesh of ", primitive == Primitive::Patches ? "patches" : "NURBS",
                " is left out; their layout is not documented");
        return {};
    }
    mesh.mPrimitive = primitive;
    mesh.mVertexCount = blocks.Number(Tag::VertexCount);
    mesh.mFaceCount = blocks.Number(Tag::FaceCount);
    if (mesh.mFaceCount == 0 && primitive != Primitive::Triangles) {
        // The specification counts only triangles as faces.
        const std::size_t corners =
                mesh.mIndices.Exists() ? mesh.mIndices.mData.size() / mesh.mIndices.ElementSize() : mesh.mVertexCount;
        mesh.mFaceCount = static_cast<std::uint32_t>(corners / mesh.CornersPerFace());
    }
    if (mesh.mFaceCount == 0) {
        reader.Log().Add("a mesh without faces is left out");
        return {};
    }
    ReadStrips(mesh, blocks);
    CheckGeometry(mesh, container, reader);
    ReadBatches(mesh, blocks, reader.Log());
    ReadUnpackMatrix(mesh, blocks);
    return mesh;
}

} // namespace Assimp::Legacy::POD
