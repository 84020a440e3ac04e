// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's bone batches as Assimp's bones.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Build/MeshBuilder.h"

namespace Assimp::Legacy::POD {

/// Adds the faces, chooses the vertices and makes the bones of the skinned `mesh`, as `node` draws it.
void ImportSkin(
        const Mesh &mesh, const ImportedNodes &nodes, std::size_t node, MeshBuilder &builder, Warnings &warnings);

} // namespace Assimp::Legacy::POD
