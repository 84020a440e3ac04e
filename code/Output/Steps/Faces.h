// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's faces.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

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

} // namespace Assimp::Legacy::Output
