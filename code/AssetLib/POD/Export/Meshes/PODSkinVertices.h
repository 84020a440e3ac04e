// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Moves a skin's vertices to where they are at frame 0.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"

namespace Assimp::Legacy::POD {

/// The box round a mesh, to judge by whether two matrices do the same to it.
class SkinBounds {
public:
    static constexpr double kRounding = 3e-5;

    explicit SkinBounds(const aiMesh &mesh);

    /// `tolerance` is a share of how far the mesh reaches from the origin.
    bool Agree(const Matrix &a, const Matrix &b, double tolerance = kRounding) const;

private:
    std::array<Vector, 8> mCorners;
};

/// Whether the bone is scaled to nothing in `world` and was so in its POD file, which gave it no bind pose. Its
/// vertices go back as they came.
bool CameUnbound(const BoundUse &use, std::size_t bone, const std::vector<Matrix> &world, const NodeTree &tree);

/// Fills use.mBound from the pose `world`, in the space of the use's node. That may become a new node of `tree`.
void BindVertices(BoundUse &use, const std::vector<Matrix> &world, NodeTree &tree);

} // namespace Assimp::Legacy::POD
