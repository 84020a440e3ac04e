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
    explicit SkinBounds(const aiMesh &mesh);
    bool Agree(const Matrix &a, const Matrix &b) const;

private:
    std::array<Vector, 8> mCorners;
};

/// Fills use.mBound from the pose `world`, in the space of the use's node. That may become a new node of `tree`.
void BindVertices(BoundUse &use, const std::vector<Matrix> &world, NodeTree &tree);

} // namespace Assimp::Legacy::POD
