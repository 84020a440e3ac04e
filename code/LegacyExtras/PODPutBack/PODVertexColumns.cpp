// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODVertexColumns.h"

#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

template <class ValuesAt>
void AddColumn(VertexColumns &vertices, Attribute attribute, DataType type, unsigned width, ValuesAt valuesAt) {
    Column &column = vertices.mColumns.emplace_back(Column{ attribute, type, width });
    column.mValues.reserve(vertices.mVertexCount * width);
    for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
        const auto values = valuesAt(vertex);
        for (unsigned i = 0; i < width; ++i) {
            column.mValues.push_back(ToFloat(values[i]));
        }
    }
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

void VertexColumns::TurnInsideOut() {
    for (std::size_t first = 0; first < mCorners.size(); first += 3) {
        std::swap(mCorners[first + 1], mCorners[first + 2]);
    }
}

VertexColumns ColumnsOf(const Mesh &mesh) {
    VertexColumns vertices{ mesh.mVertexCount, {}, {} };
    ForEachFace(mesh, [&](const Corners &corners) {
        vertices.mCorners.insert(vertices.mCorners.end(), corners.begin(), corners.end());
    });
    ForEachArray(mesh, [&](Attribute attribute, const Array &array) {
        const auto width = static_cast<unsigned>(attribute <= Attribute::Binormal ? 3 : array.Width());
        AddColumn(vertices, attribute, array.mType, width, [&, element = Element{}](std::size_t vertex) mutable {
            array.Decode(vertex, element);
            return element;
        });
    });
    if (mesh.mUnpackMatrix && mesh.mPositions.Exists()) {
        Apply(vertices.mColumns.front(), mesh.mVertexCount, ToMatrix(mesh.mUnpackMatrix->data()));
    }
    return vertices;
}

VertexColumns ColumnsOf(const BoundUse &use, const SortedFaces &faces) {
    VertexColumns vertices{ faces.mMesh.mVertexCount, faces.mCorners, {} };
    ForEachAttribute(use, faces, [&](Attribute attribute, DataType type, unsigned width, auto valuesAt) {
        AddColumn(vertices, attribute, type, width, valuesAt);
    });
    return vertices;
}

void TransformColumns(VertexColumns &vertices, const Matrix &transform, Primitive primitive) {
    for (Column &column : vertices.mColumns) {
        if (column.mAttribute <= Attribute::Binormal && transform != Matrix()) {
            Apply(column, vertices.mVertexCount, transform);
        }
    }
    if (Mirrors(transform) && primitive == Primitive::Triangles) {
        vertices.TurnInsideOut();
    }
}

const char *NameOf(Attribute attribute) {
    constexpr std::array kNames{ "positions", "normals", "tangents", "binormals", "UVs", "vertex colours",
        "bone indices", "bone weights" };
    return kNames[static_cast<std::size_t>(attribute)];
}

} // namespace Assimp::Legacy::POD::PutBack
