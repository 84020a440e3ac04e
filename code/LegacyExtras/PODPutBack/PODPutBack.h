// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts an edited scene back into its game: the original supplies what an editor loses or changes unasked, and what the
/// user has changed wins.
///
///     Sources    reads the original and its clips, and numbers the scene's nodes
///     Editors    has every guess about what an editor changes unasked
///     Rig        matches the nodes, and turns each bone's axes back
///     Motion     restores the keys of the model and of each clip
///     Geometry   binds the skins again, and stores the meshes in the original's layout
///     Looks      restores the lists of materials and textures
#pragma once

#include "Legacy/IO/Files.h"
#include "Legacy/Job.h"

struct aiScene;

namespace Assimp::Legacy::POD::PutBack {

/// The bytes of the model. Adds its clips and textures to the job's files, and tells the job what was restored and what
/// is new. Fails if the original cannot be read, if the scene is neither an edit of it nor can replace it, or if a file
/// would be written to the original's folder.
Buffer MakeFile(const aiScene &scene, const std::string &originalPath, Job &job);

} // namespace Assimp::Legacy::POD::PutBack
