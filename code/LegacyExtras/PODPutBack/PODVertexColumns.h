// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's vertices as plain numbers, between one layout and another.
#pragma once

#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"

#include <tuple>

namespace Assimp::Legacy::POD::PutBack {

/// One attribute of each vertex.
struct Column {
    Attribute mAttribute;
    DataType mType = DataType::Float;
    std::size_t mWidth = 3;
    std::vector<double> mValues = {};
    Array mOld = {}; ///< The original's array, which this is to be like. It need not exist.

    /// The first three numbers, or as many as there are.
    Vector At(std::size_t vertex) const;
    void Set(std::size_t vertex, const Vector &value);

    bool operator<(const Column &other) const {
        return std::tie(mAttribute, mWidth, mValues) < std::tie(other.mAttribute, other.mWidth, other.mValues);
    }
};

struct VertexColumns {
    std::size_t mVertexCount = 0;
    std::vector<std::uint32_t> mCorners; ///< Three for each face; a point or a line repeats its last.
    std::vector<Column> mColumns; ///< In the order of Attribute. The first has the positions.

    /// The first column of this attribute, or null.
    const Column *Find(Attribute attribute) const;

    void TurnInsideOut();
};

/// Unpacks a file's mesh.
VertexColumns ColumnsOf(const Mesh &mesh);

/// The vertices of a scene's mesh, as an export would write them.
VertexColumns ColumnsOf(const BoundUse &use, const SortedFaces &faces);

/// Moves the positions, and turns the directions. Triangles that are mirrored stay right way out.
void TransformColumns(VertexColumns &vertices, const Matrix &transform, Primitive primitive);

/// In the plural, for a message.
const char *NameOf(Attribute attribute);

} // namespace Assimp::Legacy::POD::PutBack
