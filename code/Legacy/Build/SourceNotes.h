// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Private scene metadata about the files that a scene was read from. It means nothing once the scene is in another
/// file, so no key that starts with kSourceNotePrefix is ever written.
#pragma once

#include <string_view>

namespace Assimp::Legacy {

inline constexpr std::string_view kSourceNotePrefix = "Legacy_Source";

/// The model's path, escaped. The pictures that it names lie beside it.
inline constexpr const char *kSourcePathKey = "Legacy_SourcePath";

/// Marks a foreign scene that PlainScene has been over.
inline constexpr const char *kSourceIsPlainKey = "Legacy_SourceIsPlain";

/// The textures that the importer has warned it could not find or decode: escaped names, each ended by a newline.
inline constexpr const char *kSourceMissingTexturesKey = "Legacy_SourceMissingTextures";

/// The paths of the textures' files: escaped, each ended by a newline, in the order of the format's own note on them.
inline constexpr const char *kSourceTexturePathsKey = "Legacy_SourceTexturePaths";

/// In the extras of a light's node in glTF: the factor by which the writer raised the light's intensity.
inline constexpr const char *kLightGainKey = "Legacy_LightGain";

} // namespace Assimp::Legacy
