// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files of a document's textures, and embeds them.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// Embeds as a PNG each .pvr that a material uses. Warns of a file that is missing or cannot be decoded.
void EmbedTextures(const Document &document, Job &job, SceneBuilder &scene);

} // namespace Assimp::Legacy::POD
