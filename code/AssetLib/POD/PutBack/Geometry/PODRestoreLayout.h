// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Stores a mesh as the original stored its own.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODVertexColumns.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// `mesh`, with `columns` for its vertices, as an indexed list with `old`'s attributes, types, interleaving and batch
/// size. It points into `storage`, and Write() takes it. Warns, under `name`, of each thing that has to differ.
Mesh RestoreLayout(const Mesh &mesh, VertexColumns columns, const Mesh &old, std::string_view name,
        std::vector<Buffer> &storage, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
