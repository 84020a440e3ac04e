// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which of the clips in a folder fit a model, whatever their names.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

/// The names of the files without meshes beside `modelPath` that fit `model`, in order. The folder is read once for
/// all the jobs that share their listings, which own the result.
const std::vector<std::string> &ClipsThatFit(const Document &model, const std::string &modelPath, Job &job);

} // namespace Assimp::Legacy::POD
