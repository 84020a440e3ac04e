// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that put a draft's hierarchy into its vertices.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Each instance becomes a mesh of triangles in world space, on a node of its own under the root: skins at rest, and
/// mirrored faces right way out. Animations, cameras, lights and tangents go; the target's row warns of those. The
/// draft must have only polygons.
void Bake(Draft &draft, Context &context);

/// For a slicer, which wants a surface closed by its indices: as Bake(), but into one bare mesh, whose triangles share
/// every vertex that is in one place. The metadata goes too, with the source's path in it.
void JoinIntoOneSolid(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
