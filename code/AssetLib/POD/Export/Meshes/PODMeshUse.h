// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh on its way into a file.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Flatten/DiffuseUvs.h"

#include <assimp/mesh.h>
#include <assimp/metadata.h>

#include <memory>

namespace Assimp::Legacy::POD {

/// The faces of one aiMesh that have one number of corners, as drawn by one node or by none.
struct MeshUse {
    const aiMesh *mMesh;
    unsigned mCornersPerFace;
    std::int32_t mNode;
    std::int32_t mMaterial = kNone;
    std::shared_ptr<const DiffuseUvs> mDiffuseUvs = nullptr; ///< What becomes the first UV set, if not that as it is.
};

/// A use with its skin, if it has one.
struct BoundUse : MeshUse {
    std::vector<std::int32_t> mBoneNodes = {}; ///< For each of its bones; kNone if that has no node or no weight.
    std::int32_t mOwner = kNone; ///< The node that its vertices follow if they have no weights.
    const aiMetadata *mOwnerMetadata = nullptr;
    std::array<std::vector<aiVector3D>, 4> mBound = {}; ///< Positions, normals, tangents and bitangents at frame 0.

    bool IsSkinned() const { return !mBoneNodes.empty(); }
};

/// A mesh's arrays in the order of BoundUse::mBound; null where it has none.
inline std::array<const aiVector3D *, 4> VectorsOf(const aiMesh &mesh) {
    if (!mesh.HasTangentsAndBitangents()) {
        return { mesh.mVertices, mesh.mNormals, nullptr, nullptr };
    }
    return { mesh.mVertices, mesh.mNormals, mesh.mTangents, mesh.mBitangents };
}

} // namespace Assimp::Legacy::POD
