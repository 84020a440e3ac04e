// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes PNG files.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// An 8-bit PNG: RGB if every pixel is opaque, and otherwise RGBA.
Buffer EncodePng(const Image &image);

} // namespace Assimp::Legacy
