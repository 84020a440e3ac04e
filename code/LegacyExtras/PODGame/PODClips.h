// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds and reads the clip files that fit a model.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Job.h"

#include <set>

namespace Assimp::Legacy::POD {

/// Pairs by name. Where a name recurs, the first goes with the first and the second with the second.
NodePairs PairNodes(const Document &model, const Document &clip);

/// The names of the files without meshes beside `modelPath` that fit `model`, in order. The folder is read once for
/// all the jobs that share their listings, which own the result.
const std::vector<std::string> &ClipsThatFit(const Document &model, const std::string &modelPath, Job &job);

/// Which clips are wanted.
struct ClipRequest {
    bool mFind = true; ///< Those in the model's folder that the naming rule gives it.
    std::vector<std::string> mListed = {}; ///< Paths.
    bool mPlainRotations = false; ///< Whether all clips are to be read so, whatever their notes say.
    bool mAllThatFit = false; ///< Those of mFind, and all others in the folder that fit.
    std::vector<std::string> mAnimations = {}; ///< Those in the folder that fit, and that one of these is named after.
};

/// The model's own clips in the order of their file names, those that are listed, and then the borrowed ones. No file
/// comes twice. Each is named by ClipNameOf(), with "_2" and so on where an earlier clip has that name.
///
/// The naming rule: a file without meshes belongs to the model with the longest name that, with '_' or '-', starts
/// its own, in any letter case. One that is damaged, does not fit, or would take the clips together over a limit is
/// left out with a warning if it was found, and fails with its name and the cause if it was listed.
std::vector<ClipFile> ReadClips(
        const Document &model, const std::string &modelPath, const ClipRequest &request, Job &job);

} // namespace Assimp::Legacy::POD
