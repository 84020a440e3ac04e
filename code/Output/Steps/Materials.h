// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's colours, and where its pictures are. A material refers to one by a path, or as `*N` if
/// it is embedded.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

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

/// Embeds the pictures that lie in the source model's folder. Warns of each that does not, unless the importer has.
void EmbedPictures(Draft &draft, Context &context);

/// Makes every embedded picture a PNG or a JPEG. One that cannot be decoded is left out, with a warning.
void PicturesAsPngOrJpeg(Draft &draft, Context &context);

/// For a format whose readers refuse a file that names a missing picture. The material's colour shows instead.
void ForgetMissingPictures(Draft &draft, Context &context);

/// Writes the embedded pictures beside the output, under safe names that replace nothing, and refers to them by those.
void WritePicturesBeside(Draft &draft, Context &context);

/// Gives the embedded pictures safe and distinct file names, and refers to them by those.
void NameEmbeddedPictures(Draft &draft, Context &context);

/// The target's row warns of that.
void LeaveOutPictures(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
