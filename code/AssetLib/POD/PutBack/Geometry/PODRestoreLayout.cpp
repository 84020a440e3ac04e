// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODRestoreLayout.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PutBack/Geometry/PODEncodeValues.h"
#include "AssetLib/POD/PutBack/Geometry/PODFitColumns.h"
#include "AssetLib/POD/PutBack/Geometry/PODMatchColumns.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// No vertex needs more padding than this, whatever a file says.
constexpr std::size_t kLongestStride = 256;

Array &ArrayFor(Attribute attribute, Mesh &mesh) {
    switch (attribute) {
    case Attribute::Position: return mesh.mPositions;
    case Attribute::Normal: return mesh.mNormals;
    case Attribute::Tangent: return mesh.mTangents;
    case Attribute::Binormal: return mesh.mBinormals;
    case Attribute::Uv: return mesh.mUvs.emplace_back();
    case Attribute::Color: return mesh.mColors;
    case Attribute::BoneIndex: return mesh.mBoneIndices;
    default: return mesh.mBoneWeights;
    }
}

Array Describe(const Column &column) {
    Array array{ column.mType, 1, 0, {} };
    array.mComponents = array.Width() > 1 ? 1 : static_cast<std::uint32_t>(column.mWidth);
    const bool keepsStride = column.mOld.mStride >= array.ElementSize() && column.mOld.mStride <= kLongestStride;
    array.mStride = keepsStride ? column.mOld.mStride : static_cast<std::uint32_t>(array.ElementSize());
    return array;
}

/// Puts each array where the original has it in a vertex. Returns false if they do not all fit there.
bool PlaceAsBefore(std::vector<Array> &arrays, const VertexColumns &vertices, const Mesh &old) {
    const std::size_t stride = old.mPositions.mStride;
    std::vector<bool> taken(std::min(stride, kLongestStride));
    for (std::size_t i = 0; i < arrays.size(); ++i) {
        const Array &before = vertices.mColumns[i].mOld;
        if (!before.Exists() || before.mData.empty() || arrays[i].mStride != stride) {
            return false;
        }
        arrays[i].mOffset = static_cast<std::size_t>(before.mData.data() - old.mInterleaved.data());
        for (std::size_t byte = arrays[i].mOffset; byte < arrays[i].mOffset + arrays[i].ElementSize(); ++byte) {
            if (byte >= taken.size() || taken[byte]) {
                return false;
            }
            taken[byte] = true;
        }
    }
    return true;
}

void PlaceInOrder(std::vector<Array> &arrays) {
    std::size_t stride = 0;
    for (Array &array : arrays) {
        array.mOffset = stride;
        stride += (array.ElementSize() + 3) / 4 * 4;
    }
    for (Array &array : arrays) {
        array.mStride = static_cast<std::uint32_t>(stride);
    }
}

Span<std::uint8_t> Zeros(std::size_t size, std::vector<Buffer> &storage) {
    std::uint8_t *const first = storage.emplace_back().Extend(size);
    std::fill_n(first, size, 0);
    return { first, size };
}

void StoreVertices(const VertexColumns &vertices, const Mesh &old, Mesh &mesh, std::vector<Buffer> &storage) {
    std::vector<Array> arrays(vertices.mColumns.size());
    std::transform(vertices.mColumns.begin(), vertices.mColumns.end(), arrays.begin(), Describe);
    Span<std::uint8_t> shared;
    if (!old.mInterleaved.empty() && !arrays.empty()) {
        if (!PlaceAsBefore(arrays, vertices, old)) {
            PlaceInOrder(arrays);
        }
        mesh.mInterleaved = shared = Zeros(vertices.mVertexCount * arrays[0].mStride, storage);
    }
    for (std::size_t i = 0; i < arrays.size(); ++i) {
        const Column &column = vertices.mColumns[i];
        Array &array = arrays[i];
        const Span<std::uint8_t> data =
                shared.empty() ? Zeros(vertices.mVertexCount * array.mStride, storage) : shared.From(array.mOffset);
        for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
            EncodeElement(array, &column.mValues[vertex * column.mWidth], &data[vertex * array.mStride]);
        }
        array.mData = data;
        ArrayFor(column.mAttribute, mesh) = array;
    }
}

Array StoreIndices(const VertexColumns &vertices, bool wide, std::vector<Buffer> &storage) {
    Array array{ wide ? DataType::UInt32 : DataType::UInt16, 1, wide ? 4U : 2U, {} };
    const Span<std::uint8_t> data = Zeros(vertices.mCorners.size() * array.mStride, storage);
    for (std::size_t i = 0; i < vertices.mCorners.size(); ++i) {
        const double vertex = vertices.mCorners[i];
        EncodeElement(array, &vertex, &data[i * array.mStride]);
    }
    array.mData = data;
    return array;
}

/// The rows of bones are as long as the original's, for which the game's shader is sized.
void CopyBatches(const Mesh &from, const Mesh &old, Mesh &mesh) {
    mesh.mMaxBonesPerBatch = from.IsSkinned() == old.IsSkinned() ? old.mMaxBonesPerBatch : 0;
    if (!from.IsSkinned()) {
        return;
    }
    mesh.mMaxBonesPerBatch = std::max(mesh.mMaxBonesPerBatch, from.mMaxBonesPerBatch);
    kInstancingLimit.Check(std::uint64_t{ mesh.mMaxBonesPerBatch } * from.mBatchOffsets.size());
    mesh.mBatchOffsets = from.mBatchOffsets;
    mesh.mBatchBoneCounts = from.mBatchBoneCounts;
    for (std::size_t batch = 0; batch < from.mBatchOffsets.size(); ++batch) {
        const std::uint32_t *const row = from.mBatchBones.data() + batch * from.mMaxBonesPerBatch;
        mesh.mBatchBones.insert(mesh.mBatchBones.end(), row, row + from.mBatchBoneCounts[batch]);
        mesh.mBatchBones.resize((batch + 1) * mesh.mMaxBonesPerBatch);
    }
}

void WarnOfDifferences(const Mesh &mesh, const Mesh &old, std::string_view name, Warnings &warnings) {
    if (old.IsSkinned() && mesh.mMaxBonesPerBatch > old.mMaxBonesPerBatch) {
        warnings.Add("mesh ", Quote(name), " has ", mesh.mMaxBonesPerBatch,
                " bones in a batch, where the original has ", old.mMaxBonesPerBatch);
    }
    if (old.IsSkinned() && mesh.IsSkinned() && mesh.mBoneIndices.Width() > old.mBoneIndices.Width()) {
        warnings.Add("mesh ", Quote(name), " has up to ", mesh.mBoneIndices.Width(),
                " weights on a vertex, where the original has ", old.mBoneIndices.Width(),
                "; if the game takes no more, set ", kMaxWeightsOption.mName, " to ", old.mBoneIndices.Width());
    }
    if (old.mIndices.Exists() && old.mIndices.ElementSize() < 4 && mesh.mIndices.ElementSize() == 4) {
        warnings.Add("mesh ", Quote(name), " has ", mesh.mVertexCount,
                " vertices, which need wider indices than the original's");
    }
    if (old.mFaceCount > 0 && (!old.mStripLengths.empty() || !old.mIndices.Exists())) {
        warnings.Add("the original has meshes in strips or without indices; they are written as indexed lists");
    }
}

} // namespace

Mesh RestoreLayout(const Mesh &mesh, VertexColumns columns, const Mesh &old, std::string_view name,
        std::vector<Buffer> &storage, Warnings &warnings) {
    VertexColumns vertices = MatchColumns(std::move(columns), old, name, warnings);
    Mesh result;
    result.mPrimitive = mesh.mFaceCount > 0 ? mesh.mPrimitive : Primitive::Triangles;
    result.mPadded = result.mPrimitive != Primitive::Triangles;
    result.mVertexCount = mesh.mVertexCount;
    result.mFaceCount = mesh.mFaceCount;
    result.mUnpackMatrix = FitColumns(vertices, old, name, warnings);
    StoreVertices(vertices, old, result, storage);
    const bool wasWide = old.mIndices.Exists() && old.mIndices.ElementSize() == 4;
    result.mIndices = StoreIndices(vertices, wasWide || mesh.mVertexCount > UINT16_MAX, storage);
    CopyBatches(mesh, old, result);
    WarnOfDifferences(result, old, name, warnings);
    return result;
}

} // namespace Assimp::Legacy::POD::PutBack
