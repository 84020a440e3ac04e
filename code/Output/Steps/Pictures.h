// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change where a draft's pictures are. A material refers to one by a path, or as `*N` if it is embedded.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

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
