// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The aiMeshes that an import makes of a document's meshes.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// What tells apart the aiMeshes: the mesh, and its material or, for a skin, the node, which goes into its vertices.
using Variant = std::pair<std::int32_t, std::int64_t>;

Variant VariantOf(const Document &document, std::size_t node);

/// Fails if the variants after each mesh's first are over kInstancingLimit. Returns which meshes have a node.
std::vector<bool> CheckCopies(const Document &document);

} // namespace Assimp::Legacy::POD
