// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The fuzz target for .pvr files, and for every other container of pictures.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <string>

namespace Assimp::Legacy::Test {

/// Returns what went wrong, or nothing. A refusal is no fault; pixels that change in a form without loss are.
std::string FuzzPvr(Bytes input);

} // namespace Assimp::Legacy::Test
