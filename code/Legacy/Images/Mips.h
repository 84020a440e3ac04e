// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Mip levels.
#pragma once

#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// The levels below `top`, down to one pixel. Each has half the sides of the one before, rounded down.
std::vector<Image> MipsOf(const Image &top);

} // namespace Assimp::Legacy
