// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A mesh's vertices and faces, as glTF's primitives.
#pragma once

#include "Output/Gltf/GltfData.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::Output::Gltf {

/// One for each of triangles, lines and points that `mesh` has, with the same vertices, and without a material.
/// A vertex's joints are the indices of the mesh's bones.
std::vector<tinygltf::Primitive> AddPrimitives(const aiMesh &mesh, Data &data);

} // namespace Assimp::Legacy::Output::Gltf
