// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's vertices and faces, as glTF's primitives.
#pragma once

#include "Output/Gltf/GltfAsset.h"

#include <assimp/mesh.h>

#include <map>

namespace Assimp::Legacy::Output::Gltf {

/// The accessor of each attribute, by its name.
using Attributes = std::map<std::string, int>;

struct Primitive {
    Attributes mAttributes;
    int mIndices;
    int mMaterial;
    int mMode;

    /// Adds the members of its JSON object.
    void operator()(Json &json) const;
};

/// One for each of triangles, lines and points that `mesh` has, with the same vertices.
/// A vertex's joints are the indices of the mesh's bones.
std::vector<Primitive> AddPrimitives(const aiMesh &mesh, int material, Asset &asset);

} // namespace Assimp::Legacy::Output::Gltf
