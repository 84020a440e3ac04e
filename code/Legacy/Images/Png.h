// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// PNG files.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Image.h"

#include <optional>

namespace Assimp::Legacy {

/// An 8-bit RGBA PNG.
Buffer EncodePng(const Image &image);

/// The pixels of a file that EncodePng() made; nothing for other kinds of PNG.
std::optional<Image> DecodeOwnPng(Bytes png);

} // namespace Assimp::Legacy
