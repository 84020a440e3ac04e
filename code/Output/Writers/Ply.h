// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Binary PLY, by Assimp's exporters.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Assimp's binary exporter does not keep to its own header where vertices have colours or, from version 6, UVs.
/// Those are written by its text exporter, and then packed as that header says.
Buffer WriteBinaryPly(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
