// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The ETC1 texture compression.
#pragma once

#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

std::uint64_t Etc1Size(std::uint32_t width, std::uint32_t height);

/// Fills `image` from the Etc1Size() bytes at `blocks`. Fails on a block that only ETC2 allows.
void DecodeEtc1(const std::uint8_t *blocks, Image &image);

} // namespace Assimp::Legacy
