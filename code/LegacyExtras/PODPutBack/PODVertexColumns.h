// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's vertices as plain numbers, between one layout and another.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"

namespace Assimp::Legacy::POD::PutBack {

enum class Attribute { Position, Normal, Tangent, Binormal, Uv, Color, BoneIndex, BoneWeight };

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
};

struct VertexColumns {
    std::size_t mVertexCount = 0;
    std::vector<std::uint32_t> mCorners; ///< Three for each face; a point or a line repeats its last.
    std::vector<Column> mColumns; ///< In the order of Attribute. The first has the positions.

    /// The first column of this attribute, or null.
    const Column *Find(Attribute attribute) const;
};

/// Each attribute that `mesh` has, in the order of Attribute.
std::vector<std::pair<Attribute, Array>> ArraysOf(const Mesh &mesh);

/// Unpacks `mesh`, and applies `transform` to it.
VertexColumns ColumnsOf(const Mesh &mesh, const Matrix &transform);

/// In the plural, for a message.
const char *NameOf(Attribute attribute);

} // namespace Assimp::Legacy::POD::PutBack
