// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A picture by itself: out of a game's container, and back into it.
#pragma once

#include "LegacyExtras/FullExporter.h"

namespace Assimp::Legacy::Tool {

/// In the place of an export id. The output's extension says which container is meant.
inline constexpr const char *kPictureFormat = "picture";

/// The extensions of those that can be written without an original, separated by spaces.
inline constexpr const char *kPictureExtensions = "png pvr ktx bmp tga";

/// By its extension.
bool IsPicture(std::string_view path);

/// "skin_2x" for skin_2x.pvr.gz.
std::string PictureNameOf(std::string_view name);

/// Whether a conversion to `extension` would leave the picture at `path` as it is. A PNG of Xcode's has to be changed.
bool IsInFormat(const std::string &path, const std::string &extension, IOSystem &io);

/// Gives the job's publisher the picture at `input`, in the form of the job's original if it has one. A picture that
/// has the original's pixels is the original's own bytes. Throws Error.
void ConvertPicture(const std::string &input, PublishJob &job);

} // namespace Assimp::Legacy::Tool
