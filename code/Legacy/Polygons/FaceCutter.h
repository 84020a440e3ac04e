// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Cuts a face into pieces of a shape that a format allows. They cover the same surface, and face the same way.
#pragma once

#include "Legacy/Base/Span.h"

#include <assimp/types.h>

#include <functional>

namespace Assimp::Legacy {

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
