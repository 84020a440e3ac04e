// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Turns the meshes in use into POD's.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// What a node of the file draws.
struct MeshNode {
    std::int32_t mNode;
    std::int32_t mMesh;
    std::int32_t mMaterial;
};

struct EncodedMeshes {
    std::vector<Mesh> mMeshes;
    std::vector<Buffer> mStorage; ///< What the meshes point into.
    std::vector<MeshNode> mNodes;
};

/// Meshes that come out the same are written once. The result's nodes and bones are places in the file.
EncodedMeshes EncodeMeshes(std::vector<BoundUse> bound, const NodeOrder &order, Job &job);

} // namespace Assimp::Legacy::POD
