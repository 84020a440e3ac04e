// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The fuzz targets, as libFuzzer runs them and as the tests replay their saved inputs.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <string>

namespace Assimp::Legacy::Test {

/// `target` is a format's id, "gltf", "pvr", "clip", "put-back" or "triangulator". Returns what went wrong, or nothing:
/// a refusal is no fault, but a scene that does not validate is, and so is an exported file that does not import.
std::string Fuzz(std::string_view target, Bytes input);

} // namespace Assimp::Legacy::Test
