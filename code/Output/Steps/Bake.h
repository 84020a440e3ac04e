// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that put a draft's hierarchy into its vertices.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Each instance becomes a mesh in world space, on a node of its own under the root: skins at rest, and mirrored
/// faces right way out. Animations, cameras, lights and tangents go; the target's row warns of those.
void Bake(Draft &draft, Context &context);

/// As Bake(), and polygons without normals get their faces' own. Assimp would round off their edges.
void BakeWithNormals(Draft &draft, Context &context);

/// As Bake(), and all polygons get their faces' own normals, for a format that has one for each face.
void BakeWithFaceNormals(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
