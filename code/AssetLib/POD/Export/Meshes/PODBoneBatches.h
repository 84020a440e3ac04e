// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Sorts a skin's faces into batches of few bones.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// The vertices of a skin whose faces are in batches.
struct Batches {
    std::vector<std::uint32_t> mSources; ///< For each vertex to be written, the aiMesh's.
    std::size_t mInfluenceCount = 0; ///< Per vertex.
    std::vector<std::uint8_t> mSlots;
    std::vector<float> mWeights;
};

/// `corners` has the faces. They are reordered and renumbered, with a vertex for each batch that uses it.
/// Sets the batch fields of `mesh`. Fails if a face needs more bones than the option allows.
Batches MakeBatches(Job &job, const BoundUse &use, std::vector<std::uint32_t> &corners, Mesh &mesh);

} // namespace Assimp::Legacy::POD
