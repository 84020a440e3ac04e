// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Embedded textures.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <assimp/texture.h>

#include <memory>
#include <string>

namespace Assimp::Legacy {

/// The extension that the content of an image file calls for; empty if it is none of the common kinds.
std::string_view ImageExtension(Bytes file);

/// An embedded texture that holds the image file `file`.
std::unique_ptr<aiTexture> MakeTexture(std::string_view name, Bytes file);

/// The texture as an image file. Raw texels become a PNG.
Buffer TextureAsFile(const aiTexture &texture);

} // namespace Assimp::Legacy
