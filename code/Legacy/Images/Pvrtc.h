// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The PVRTC1 texture compression, at 2 or 4 bits per pixel.
#pragma once

#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// Fails unless both sides are powers of two.
std::uint64_t PvrtcSize(std::uint32_t width, std::uint32_t height, unsigned bitsPerPixel);

/// Fills `image` from the PvrtcSize() bytes at `blocks`.
void DecodePvrtc(const std::uint8_t *blocks, unsigned bitsPerPixel, Image &image);

} // namespace Assimp::Legacy
