// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// REND386 PLG: its names and its options.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Legacy/FormatInfo.h"

#include <assimp-legacy/config.h>

#include <array>
#include <climits>

namespace Assimp::Legacy::PLG {

inline constexpr const char *kDialectWords = "auto rend386 blackart plx";

inline constexpr Option kDialectOption{ AI_CONFIG_IMPORT_PLG_DIALECT, "auto", "how to read the surface descriptors",
    kDialectWords };
inline constexpr Option kLodOption{ AI_CONFIG_IMPORT_PLG_LOD, "best",
    "the level of detail to draw; a number is a size on screen in pixels", "best all", 0, INT_MAX };
inline constexpr Option kPaletteOption{ AI_CONFIG_IMPORT_PLG_PALETTE, "",
    "a palette file: 768 bytes, or 256 lines of R G B" };
inline constexpr Option kSurfaceMapOption{ AI_CONFIG_IMPORT_PLG_SURFACE_MAP, "",
    "a file with one descriptor on each line, for mapped surfaces" };
inline constexpr Option kExportDialectOption{ AI_CONFIG_EXPORT_PLG_DIALECT, "auto",
    "the dialect to write; auto is the one that the scene came from", kDialectWords };
inline constexpr Option kScaleOption{ AI_CONFIG_EXPORT_PLG_SCALE, "1",
    "a number that multiplies the coordinates, which the original programs round to integers" };
inline constexpr Option kSingleObjectOption =
        Option::Flag(AI_CONFIG_EXPORT_PLG_SINGLE_OBJECT, false, "write the whole scene as one object");
inline constexpr std::array kOptions{ kDialectOption, kLodOption, kPaletteOption, kSurfaceMapOption,
    kExportDialectOption, kScaleOption, kSingleObjectOption };

inline constexpr FormatInfo kFormat{ { "plg", "PLG", "REND386 PLG" }, "plg plx plg.gz plx.gz", false };

/// Scene metadata, not public: the file has the #MULTI tag.
inline constexpr const char *kMultiKey = "PLG_Multi";

/// Node metadata, not public: the SpellingNote() of the object's name.
inline constexpr const char *kNameSpellingKey = "PLG_NameBytes";

inline bool IsNamedPlx(std::string_view path) {
    return EndsWithAnyCase(path, ".plx") || EndsWithAnyCase(path, ".plx.gz");
}

} // namespace Assimp::Legacy::PLG
