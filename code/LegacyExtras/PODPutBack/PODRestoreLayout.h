// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Stores a mesh as the original stored its own.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Error.h"
#include "LegacyExtras/PODPutBack/PODVertexColumns.h"

namespace Assimp::Legacy::POD::PutBack {

/// The numbers that a type holds.
struct TypeRange {
    double mLeast;
    double mMost;
    double mStep; ///< 0 for floating point.
};

TypeRange RangeOf(DataType type);

/// Writes one element of `array`, from its Width() numbers. Each becomes the nearest that the type holds.
void EncodeElement(const Array &array, const double *values, std::uint8_t *out);

/// `mesh`, with `columns` for its vertices, as an indexed list with `old`'s attributes, types, interleaving and batch
/// size. It points into `storage`, and Write() takes it. Warns, under `name`, of each thing that has to differ.
Mesh RestoreLayout(const Mesh &mesh, VertexColumns columns, const Mesh &old, std::string_view name,
        std::vector<Buffer> &storage, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
