// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// INESC MESH: its names and its options.
#pragma once

#include "Legacy/FormatInfo.h"

#include <assimp-legacy/config.h>

#include <array>

namespace Assimp::Legacy::MESH {

inline constexpr Option kKeepCoordinatesOption = Option::Flag(
        AI_CONFIG_IMPORT_MESH_KEEP_COORDINATES, false, "take coordinates as written instead of negating Z");
inline constexpr std::array kOptions{ kKeepCoordinatesOption };

inline constexpr FormatInfo kFormat{ { "mesh", "MESH", "INESC MESH" }, "mesh mesh.gz", false };

/// Scene metadata, not public: the import kept the coordinates, so the export does too.
inline constexpr const char *kKeptCoordinatesKey = "MESH_KeptCoordinates";

} // namespace Assimp::Legacy::MESH
