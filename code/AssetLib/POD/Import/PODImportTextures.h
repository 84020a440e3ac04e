// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files of a document's textures, and embeds them.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// Embeds each picture that a material uses, unless it is an ordinary one under its own name in the model's folder.
/// Sets the alpha modes that the pictures call for, and notes the files. Warns of one that is missing or damaged,
/// and fails if that is a file that the user has named.
void EmbedTextures(const Document &document, Job &job, SceneBuilder &scene);

} // namespace Assimp::Legacy::POD
