// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Stores a mesh as the original stored its own.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// `mesh`, moved by `transform`, as an indexed list with `old`'s attributes, types, interleaving and batch size.
/// It points into `storage`, and Write() takes it. Warns, under `name`, of each thing that has to differ.
Mesh RestoreLayout(const Mesh &mesh, const Matrix &transform, const Mesh &old, std::string_view name,
        std::vector<Buffer> &storage, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
