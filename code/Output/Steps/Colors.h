// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's colours.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// For a format that has no materials, and in which all vertices have a colour or none has: if any mesh or material
/// has a colour, every vertex gets one.
void MaterialsAsVertexColors(Draft &draft, Context &context);

/// Warns if a material has one.
void LeaveOutMaterialColors(Draft &draft, Context &context);

/// For Assimp's glTF exporters, which in every version write the scene's numbers as they are.
void ColorsAsLinear(Draft &draft, Context &context);

/// In the five formats a picture stands in for its material's colour, where other formats multiply the two. So a
/// material whose picture is embedded becomes white.
void UntintPictures(Draft &draft, Context &context);

/// For a format whose readers ignore the alpha of a diffuse picture: a see-through material gets that alpha as an
/// opacity map too. Warns of one that blends with nothing see-through to go by. It needs the pictures embedded.
void AlphaAsOpacityMaps(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
