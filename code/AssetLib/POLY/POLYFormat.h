// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// VoxBlast POLY: its names, and the keys that pass from its importer to its exporter and are not public.
#pragma once

#include "Legacy/Build/Materials.h"
#include "Legacy/FormatInfo.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::POLY {

inline constexpr FormatInfo kFormat{ { "poly", "POLY", "VoxBlast POLY" }, "poly poly.gz", false };

inline constexpr MaterialKey kSourceMaterialKey{ "$poly.material", 0, 0 }; ///< Its place in the MATERIAL section.
inline constexpr MaterialKey kHiddenDiffuseKey{ "$poly.diffuse", 0, 0 }; ///< The colour that vertex colours override.
inline constexpr MaterialKey kNegatedNormalsKey{ "$poly.negated", 0,
    0 }; ///< The mesh has the opposite of the file's normals.

inline constexpr const char *kCommandsKey = "POLY_Commands"; ///< Root or text node: a Command on each line.
inline constexpr const char *kAnchorKey = "POLY_Anchor"; ///< Text node: the normal and the colour of its vertex.
inline constexpr const char *kTextSpellingKey = "POLY_TextBytes"; ///< Text node: its SpellingNote().
inline constexpr const char *kDirectionKey = "POLY_Direction"; ///< Light's node: the direction as written.

/// In the order of TextAttributes.
inline constexpr std::array kTextAttributeKeys{ AI_METADATA_POLY_FONT, AI_METADATA_POLY_SIZE, AI_METADATA_POLY_ROTATION,
    AI_METADATA_POLY_CENTER, AI_METADATA_POLY_FLIP };

} // namespace Assimp::Legacy::POLY
