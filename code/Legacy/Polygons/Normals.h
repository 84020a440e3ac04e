// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Unit normals, from faces or from a file's own.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Span.h"

#include <assimp/mesh.h>

#include <vector>

namespace Assimp::Legacy {

/// The normal where there is no direction to go by.
inline const Vector kAnyNormal{ 0, 0, 1 };

/// The polygon's normal by the right-hand rule, twice as long as its area. It may be concave or not planar.
inline Vector AreaNormal(const aiVector3D *positions, Span<const unsigned> corners) {
    Vector normal;
    for (std::size_t i = 2; i < corners.size(); ++i) {
        const Vector first = Widen(positions[corners[0]]);
        normal += (Widen(positions[corners[i - 1]]) - first) ^ (Widen(positions[corners[i]]) - first);
    }
    return normal;
}

/// For each vertex, the mean of its faces' normals, weighted by area.
std::vector<aiVector3D> SmoothNormals(const aiMesh &mesh, Span<const aiVector3D> positions);

/// Gives each vertex its face's normal. No two faces may share a vertex.
void AddFlatNormals(aiMesh &mesh);

/// Brings the mesh's normals to unit length. Those with no direction follow from the faces;
/// if none has one, the mesh is left without normals.
void RepairNormals(aiMesh &mesh);

} // namespace Assimp::Legacy
