// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's colours.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// For a format in which all vertices have a colour or none has: if any mesh has vertex colours, every mesh gets them,
/// from 0 to 1, and times its material's colour.
void EvenOutVertexColors(Draft &draft, Context &context);

/// The same, and also if a material has a colour, for such a format that has no materials.
void MaterialsAsVertexColors(Draft &draft, Context &context);

/// Warns if a material has one.
void LeaveOutMaterialColors(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
