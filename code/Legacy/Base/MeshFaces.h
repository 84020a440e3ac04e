// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// An aiMesh's faces, their corners and its bones.
#pragma once

#include "Legacy/Base/Span.h"

#include <assimp/mesh.h>

#include <algorithm>
#include <cstdint>

namespace Assimp::Legacy {

inline constexpr std::uint32_t kNoIndex = UINT32_MAX;

constexpr unsigned PrimitiveTypeOf(std::size_t corners) {
    return corners > 3 ? unsigned{ aiPrimitiveType_POLYGON } : 1U << (corners - 1);
}

inline Span<aiFace> FacesOf(const aiMesh &mesh) {
    return SpanOf(mesh.mFaces, mesh.mNumFaces);
}

inline std::uint64_t CornerCountOf(const aiMesh &mesh) {
    std::uint64_t count = 0;
    for (const aiFace &face : FacesOf(mesh)) {
        count += face.mNumIndices;
    }
    return count;
}

inline Span<unsigned> CornersOf(const aiFace &face) {
    return { face.mIndices, face.mNumIndices };
}

/// Calls `visit` with the corners of each face. A mesh without faces, as some importers give a point cloud, is points.
template <class Visit>
void ForEachPrimitive(const aiMesh &mesh, Visit visit) {
    for (const aiFace &face : FacesOf(mesh)) {
        visit(Span<const unsigned>(CornersOf(face)));
    }
    for (unsigned vertex = 0; !mesh.HasFaces() && vertex < mesh.mNumVertices; ++vertex) {
        visit(Span<const unsigned>(&vertex, 1));
    }
}

/// An editor lists all of a skeleton's bones for each skin, whether they pull on it or not.
inline bool HasWeights(const aiBone &bone) {
    const Span<aiVertexWeight> weights = SpanOf(bone.mWeights, bone.mNumWeights);
    return std::any_of(weights.begin(), weights.end(), [](const aiVertexWeight &weight) { return weight.mWeight > 0; });
}

} // namespace Assimp::Legacy
