// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODVertexColumns.h"

#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

Column Decode(Attribute attribute, const Array &array, std::size_t vertexCount) {
    const bool isVector = attribute <= Attribute::Binormal;
    Column column{ attribute, array.mType, isVector ? 3 : array.Width() };
    column.mValues.reserve(vertexCount * column.mWidth);
    Element element{};
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
        array.Decode(vertex, element);
        std::transform(element.data(), element.data() + column.mWidth, std::back_inserter(column.mValues), ToFloat);
    }
    return column;
}

void Apply(Column &column, std::size_t vertexCount, const Matrix &matrix) {
    const Matrix forDirections = column.mAttribute == Attribute::Normal ? NormalMatrix(matrix) : matrix;
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
        const Vector value = column.At(vertex);
        column.Set(vertex, column.mAttribute == Attribute::Position ?
                                   matrix * value :
                                   Unit(TransformDirection(forDirections, value)).value_or(value));
    }
}

} // namespace

Vector Column::At(std::size_t vertex) const {
    const double *const at = &mValues[vertex * mWidth];
    return { at[0], mWidth > 1 ? at[1] : 0, mWidth > 2 ? at[2] : 0 };
}

void Column::Set(std::size_t vertex, const Vector &value) {
    for (unsigned i = 0; i < std::min<std::size_t>(mWidth, 3); ++i) {
        mValues[vertex * mWidth + i] = value[i];
    }
}

const Column *VertexColumns::Find(Attribute attribute) const {
    const auto found = std::find_if(
            mColumns.begin(), mColumns.end(), [&](const Column &column) { return column.mAttribute == attribute; });
    return found != mColumns.end() ? &*found : nullptr;
}

std::vector<std::pair<Attribute, Array>> ArraysOf(const Mesh &mesh) {
    std::vector<std::pair<Attribute, Array>> arrays;
    const auto add = [&](Attribute attribute, const Array &array) {
        if (array.Exists()) {
            arrays.emplace_back(attribute, array);
        }
    };
    add(Attribute::Position, mesh.mPositions);
    add(Attribute::Normal, mesh.mNormals);
    add(Attribute::Tangent, mesh.mTangents);
    add(Attribute::Binormal, mesh.mBinormals);
    for (const Array &uvs : mesh.mUvs) {
        add(Attribute::Uv, uvs);
    }
    add(Attribute::Color, mesh.mColors);
    if (mesh.IsSkinned()) {
        add(Attribute::BoneIndex, mesh.mBoneIndices);
        add(Attribute::BoneWeight, mesh.mBoneWeights);
    }
    return arrays;
}

VertexColumns ColumnsOf(const Mesh &mesh, const Matrix &transform) {
    VertexColumns vertices{ mesh.mVertexCount, {}, {} };
    const bool mirrors = Mirrors(transform) && mesh.CornersPerFace() == 3;
    ForEachFace(mesh, [&](const Corners &corners) {
        vertices.mCorners.insert(
                vertices.mCorners.end(), { corners[0], corners[mirrors ? 2 : 1], corners[mirrors ? 1 : 2] });
    });
    for (const auto &[attribute, array] : ArraysOf(mesh)) {
        Column &column = vertices.mColumns.emplace_back(Decode(attribute, array, mesh.mVertexCount));
        if (attribute == Attribute::Position && mesh.mUnpackMatrix) {
            Apply(column, mesh.mVertexCount, ToMatrix(mesh.mUnpackMatrix->data()));
        }
        if (attribute <= Attribute::Binormal && transform != Matrix()) {
            Apply(column, mesh.mVertexCount, transform);
        }
    }
    return vertices;
}

const char *NameOf(Attribute attribute) {
    constexpr std::array kNames{ "positions", "normals", "tangents", "binormals", "UVs", "vertex colours",
        "bone indices", "bone weights" };
    return kNames[static_cast<std::size_t>(attribute)];
}

} // namespace Assimp::Legacy::POD::PutBack
