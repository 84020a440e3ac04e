// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's meshes, as glTF's primitives.
#pragma once

#include "Legacy/Base/Error.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Gltf/GltfAsset.h"

#include <assimp/mesh.h>

#include <map>
#include <tuple>

namespace Assimp::Legacy::Output::Gltf {

/// The accessor of each attribute, by its name.
using Attributes = std::map<std::string, int>;

struct Primitive {
    Attributes mAttributes;
    int mIndices;
    int mMaterial;
    int mMode;
    std::vector<Attributes> mTargets;

    /// Adds the members of its JSON object.
    void operator()(Json &json) const;
};

/// One for each of triangles, lines and points that `mesh` has, with the same vertices.
/// A vertex's joints are the indices of the mesh's bones.
std::vector<Primitive> AddPrimitives(const aiMesh &mesh, int material, Asset &asset);

/// A morph target that moves none of the mesh's vertices. All primitives of a glTF mesh must have as many targets.
Attributes AddStillTarget(const aiMesh &mesh, Asset &asset);

} // namespace Assimp::Legacy::Output::Gltf
