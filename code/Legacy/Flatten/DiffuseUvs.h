// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The texture coordinates at which a diffuse texture is really sampled, for formats that can neither choose a UV set
/// nor transform it.
#pragma once

#include "Legacy/Base/Span.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/Materials.h"

#include <assimp/scene.h>

#include <vector>

namespace Assimp::Legacy {

/// Scales, then turns counter-clockwise, both about the origin, and then moves.
Matrix UvMatrix(const aiVector2D &scale, double radians, double moveU, double moveV);

/// By Assimp's own rule: turns about the picture's centre, then scales, then moves.
Matrix UvMatrixOf(const aiUVTransform &transform, double radiansPerUnit = 1);

/// `picture` is the key of one of the material's textures.
std::optional<aiUVTransform> UvTransformOf(const aiMaterial &material, const MaterialKey &picture);

class DiffuseUvs {
public:
    /// For the texture that DiffuseTextureOf() names. `mesh` must outlive this.
    DiffuseUvs(const aiMesh &mesh, const aiMaterial &material);

    /// The UV set that the texture names; 0 if it names none that the mesh has, or if there is no texture.
    unsigned Set() const { return mSet; }

    /// Whether Values() differ from that set.
    bool IsTransformed() const { return !mTransformed.empty(); }

    /// One for each vertex, or none if the mesh has no UVs.
    Span<const aiVector3D> Values() const { return IsTransformed() ? Span<const aiVector3D>(mTransformed) : mOwn; }

private:
    unsigned mSet = 0;
    Span<const aiVector3D> mOwn;
    std::vector<aiVector3D> mTransformed;
};

} // namespace Assimp::Legacy
