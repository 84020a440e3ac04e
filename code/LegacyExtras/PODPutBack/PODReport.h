// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What was restored and what was new, for the user.
#pragma once

#include "Legacy/Job.h"

namespace Assimp::Legacy::POD::PutBack {

using Names = std::vector<std::string>;

/// Each step fills in its own part.
struct Report {
    std::size_t mNodes = 0;
    std::size_t mLostNodes = 0; ///< Those that only the original still had.
    std::size_t mTurnedBones = 0;
    std::size_t mMeshes = 0;
    std::size_t mMaterials = 0;

    Names mMovedNodes;
    Names mNewNodes;
    Names mChangedMaterials;
    Names mNewMaterials;
    Names mRepaintedTextures;
    Names mNewTextures;
    Names mKeptMotions; ///< This and the next two are file names.
    Names mEditedMotions;
    Names mNewMotions;
};

/// One line for what was restored, and one for each kind of change that there was.
void LogReport(const Report &report, std::string_view originalPath, Job &job);

} // namespace Assimp::Legacy::POD::PutBack
