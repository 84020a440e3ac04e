// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes any scene as OBJ, STL or PLY: in world space, with skins at rest and mirrored faces right way out.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output::Flat {

/// The materials go beside the output, under its name with ".mtl". The draft must have had PlainNames.
Buffer WriteObj(const Draft &draft, Context &context);
Buffer WriteObjWithoutMaterials(const Draft &draft, Context &context);

/// The draft must have only polygons.
Buffer WriteTextStl(const Draft &draft, Context &context);
Buffer WriteBinaryStl(const Draft &draft, Context &context);

/// The draft must have no lines. A point is a vertex that no face uses.
Buffer WriteTextPly(const Draft &draft, Context &context);
Buffer WriteBinaryPly(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output::Flat
