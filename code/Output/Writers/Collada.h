// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Collada, by Assimp's exporter.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// The exporter makes ids of names in a way that can make two of them one, or put a NUL in the file. So it is given
/// names that are ids already, and the real ones are then put back.
Buffer WriteCollada(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
