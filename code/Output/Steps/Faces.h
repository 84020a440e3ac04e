// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's faces, or put its hierarchy into its vertices.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output {

/// Cuts every polygon into triangles. Before version 6, Assimp's own step goes wrong where corners lie in line.
void TriangulatePolygons(Draft &draft, Context &context);

/// The same for those that are not convex only, since readers make a fan of a polygon.
void TriangulateConcavePolygons(Draft &draft, Context &context);

/// These two warn if there are any. A mesh that has nothing else goes too.
void LeaveOutPoints(Draft &draft, Context &context);
void LeaveOutLines(Draft &draft, Context &context);

/// Warns if there are any, such as the other levels of detail.
void LeaveOutUndrawnMeshes(Draft &draft, Context &context);

/// Fails if the draft has no mesh.
void RequireMeshes(Draft &draft, Context &context);

/// Each instance becomes a mesh of triangles in world space, on a node of its own under the root: skins at rest, and
/// mirrored faces right way out. Animations, cameras, lights and tangents go; the target's row warns of those. The
/// draft must have only polygons.
void Bake(Draft &draft, Context &context);

/// For a slicer, which wants a surface closed by its indices: as Bake(), but into one bare mesh, whose triangles share
/// every vertex that is in one place. The metadata goes too, with the source's path in it.
void JoinIntoOneSolid(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
