// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The game's own files, which an export is to be like.
#pragma once

#include "AssetLib/POD/Clips/PODClipFiles.h"
#include "Legacy/IO/Files.h"

struct aiScene;

namespace Assimp::Legacy::POD::PutBack {

struct Original {
    std::string mPath;
    Document mModel; ///< Owns the bytes that it points into.
    std::vector<ClipFile> mClips;
};

/// The model at `path`, with the clips that the naming rule finds, those that the job asks for, and those of other
/// models that fit it and that an animation of `scene` is named after. Fails, naming the original, if it cannot be read
/// or is over a limit.
Original ReadOriginal(const std::string &path, const aiScene &scene, Job &job);

/// The folder for the game's file at `path`, from the output's: the one that leads to it from the original's, such as
/// "" or "tex/". A folder beside the original's is only mirrored if the output's folder has the name of the original's.
std::optional<std::string> FolderInMod(const Original &original, const std::string &path, const Job &job);

} // namespace Assimp::Legacy::POD::PutBack
