// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Cuts a face into pieces of a shape that a format allows. They cover the same surface, and face the same way.
#pragma once

#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Polygons/Triangulator.h"

#include <assimp/types.h>

#include <functional>

namespace Assimp::Legacy {

/// Calls `visit` with the vertices of each of the face's triangles. `scratch` only saves allocating for each face.
template <class Visit>
void ForEachTriangle(
        const aiVector3D *positions, Span<const unsigned> face, std::vector<Triangle> &scratch, Visit visit) {
    scratch.clear();
    TriangulateFace(positions, face, scratch);
    for (const Triangle &triangle : scratch) {
        const std::array vertices{ face[triangle[0]], face[triangle[1]], face[triangle[2]] };
        visit(Span<const unsigned>(vertices));
    }
}

/// Whether a reader that makes a fan of each polygon, and takes `mostCorners`, shows the face rightly.
inline bool SuitsFan(const aiMesh &mesh, Span<const unsigned> face, std::size_t mostCorners) {
    return face.size() <= 3 || (face.size() <= mostCorners && IsConvex(mesh.mVertices, face));
}

/// As ForEachPrimitive(), with triangles in the place of each polygon that SuitsFan() refuses.
template <class Visit>
void ForEachCutFace(const aiMesh &mesh, std::size_t mostCorners, Visit visit) {
    std::vector<Triangle> scratch;
    ForEachPrimitive(mesh, [&](Span<const unsigned> face) {
        if (SuitsFan(mesh, face, mostCorners)) {
            visit(face);
        } else {
            ForEachTriangle(mesh.mVertices, face, scratch, visit);
        }
    });
}

/// Gets the vertices of one piece.
using TakePiece = std::function<void(Span<const unsigned>)>;

/// Pieces that are convex and have at most `mostCorners`, for a face of three corners or more.
void CutIntoConvexPieces(
        const aiVector3D *positions, Span<const unsigned> face, std::size_t mostCorners, const TakePiece &take);

/// Pieces that are planar, and whose edges neither cross nor touch. No piece has two corners in one place, so a face
/// without area may give none.
void CutIntoSimplePieces(const aiVector3D *positions, Span<const unsigned> face, const TakePiece &take);

/// Whether the three corners of `triangle` are in three places.
inline bool HasThreePlaces(const aiVector3D *positions, Span<const unsigned> triangle) {
    const aiVector3D &a = positions[triangle[0]];
    const aiVector3D &b = positions[triangle[1]];
    const aiVector3D &c = positions[triangle[2]];
    return a != b && b != c && c != a;
}

} // namespace Assimp::Legacy
