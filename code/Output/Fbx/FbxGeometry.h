// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The meshes of one node, as the one geometry that an FBX model has.
#pragma once

#include "Output/Fbx/FbxObjects.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::Output::Fbx {

/// Their vertices are numbered on from one mesh to the next.
using Meshes = std::vector<const aiMesh *>;

struct Geometry {
    Id mId = 0;
    std::vector<unsigned> mMaterials; ///< Of the draft's. A model that draws it must have these, in this order.
};

/// The meshes must have only polygons.
Geometry AddGeometry(const Meshes &meshes, Objects &objects);

/// The name by which a texture chooses a UV set.
std::string UvSetName(unsigned set);

} // namespace Assimp::Legacy::Output::Fbx
