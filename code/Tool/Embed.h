// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Makes a scene fit for a GLB that needs no other file.
#pragma once

#include <functional>
#include <string>

struct aiScene;

namespace Assimp::Legacy::Tool {

/// Embeds the PNG and JPEG textures in the folder of `modelPath`. glTF allows no other kind, so a reference
/// to any other, or to a missing file, is removed with a warning.
void EmbedTextures(aiScene &scene, const std::string &modelPath, const std::function<void(const std::string &)> &warn);

} // namespace Assimp::Legacy::Tool
