// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes any scene as FBX 7.4.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output::Fbx {

/// Both need a draft that has only polygons, a bare root and no shears, and in which each node is one thing.
Buffer WriteBinary(const Draft &draft, Context &context);

/// Its pictures must be beside it.
Buffer WriteText(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output::Fbx
