// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Embedded textures.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/texture.h>

#include <memory>

namespace Assimp::Legacy {

/// The extension that the content of an image file calls for; empty if it is none of the common kinds.
std::string_view ImageExtension(Bytes file);

/// Whether the texture holds a file that any program can read.
bool IsPngOrJpeg(const aiTexture &texture);

/// An embedded texture that holds the image file `file`. If its content does not tell its kind, its name does.
std::unique_ptr<aiTexture> MakeTexture(std::string_view name, Bytes file);

/// The texture as an image file. Raw texels, and the PNG of an iOS app, become a standard PNG.
Buffer TextureAsFile(const aiTexture &texture);

} // namespace Assimp::Legacy
