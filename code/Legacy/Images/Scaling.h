// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A picture at other sizes.
#pragma once

#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// The levels below `top`, down to one pixel. Each has half the sides of the one before, rounded down.
std::vector<Image> MipsOf(const Image &top);

/// `image` at `size`. Each pixel is the mean of the area that it covers, in which a clear pixel's colour does not
/// count.
Image Resized(const Image &image, ImageSize size);

} // namespace Assimp::Legacy
