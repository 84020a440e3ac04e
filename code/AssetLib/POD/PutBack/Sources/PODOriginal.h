// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The game's own files, which an export is to be like.
#pragma once

#include "AssetLib/POD/Clips/PODClipFiles.h"
#include "Legacy/IO/Files.h"

namespace Assimp::Legacy::POD::PutBack {

struct Original {
    std::string mPath;
    Document mModel; ///< Owns the bytes that it points into.
    std::vector<ClipFile> mClips;
};

/// The model at `path`, with the clips that the naming rule finds and those that the job lists.
/// Fails, naming the original, if it cannot be read or is over a limit.
Original ReadOriginal(const std::string &path, Job &job);

/// For each of a model's nodes, whether a skin follows it.
std::vector<bool> BonesOf(const Document &model);

} // namespace Assimp::Legacy::POD::PutBack
