// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's vertices as POD's interleaved data.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODBoneBatches.h"

namespace Assimp::Legacy::POD {

/// Sets the vertex count of `mesh`, and the type and the place of each of its attributes.
/// `batches` is empty unless the mesh is skinned.
Buffer InterleaveVertices(const BoundUse &use, const Batches &batches, Mesh &mesh);

} // namespace Assimp::Legacy::POD
