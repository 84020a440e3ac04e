// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A skinned mesh's vertices and bone batches.
#pragma once

#include "AssetLib/POD/Export/PODExportParts.h"

namespace Assimp::Legacy::POD {

/// The box round a mesh, to judge by whether two matrices do the same to it.
class SkinBounds {
public:
    explicit SkinBounds(const aiMesh &mesh);
    bool Agree(const Matrix &a, const Matrix &b) const;

private:
    std::array<Vector, 8> mCorners;
};

/// Fills use.mBound from the pose `world`, in the space of the use's node. That may become a new node.
void BindVertices(Export &state, MeshUse &use, const std::vector<Matrix> &world);

/// A skin's faces, sorted into batches.
struct Batches {
    std::vector<std::uint32_t> mSources; ///< For each vertex to be written, the aiMesh's.
    std::size_t mInfluenceCount = 0; ///< Per vertex.
    std::vector<std::uint8_t> mSlots;
    std::vector<float> mWeights;
};

/// `corners` has the faces. They are reordered and renumbered, with a vertex for each batch that uses it.
/// Sets the batch fields of `mesh`. Fails if a face needs more bones than the option allows.
Batches MakeBatches(const Export &state, const MeshUse &use, std::vector<std::uint32_t> &corners, Mesh &mesh);

} // namespace Assimp::Legacy::POD
