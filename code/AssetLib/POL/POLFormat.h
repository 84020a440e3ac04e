// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// PolyWorks POL: its names, and the keys that pass from its importer to its exporter and are not public.
#pragma once

#include "Legacy/Build/Materials.h"
#include "Legacy/FormatInfo.h"

namespace Assimp::Legacy::POL {

inline constexpr FormatInfo kFormat{ { "pol", "POL", "PolyWorks POL" }, "pol pol.gz", true };

inline constexpr MaterialKey kContoursKey{ "$pol.contours", 0, 0 }; ///< See POLContours.h.
inline constexpr const char *kHasAlphaKey = "POL_HasAlpha"; ///< Scene: the colours were RGBA.

/// The SpellingNote() of a group's name and texmap, and on the scene, of the header's comment.
inline constexpr MaterialKey kNameSpellingKey{ "$pol.name.bytes", 0, 0 };
inline constexpr MaterialKey kTextureMapSpellingKey{ "$pol.texmap.bytes", 0, 0 };
inline constexpr const char *kCommentSpellingKey = "POL_CommentBytes";

/// Diffuse, ambient, specular and emissive, in the order of a group's fields and of the bits of mat_default.
inline constexpr std::array<MaterialKey, 4> kColorKeys{ { { AI_MATKEY_COLOR_DIFFUSE }, { AI_MATKEY_COLOR_AMBIENT },
        { AI_MATKEY_COLOR_SPECULAR }, { AI_MATKEY_COLOR_EMISSIVE } } };

} // namespace Assimp::Legacy::POL
