// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The motion of a model that is being put back: its own, and that of its clip files.
#pragma once

#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

struct RestoredMotion {
    Document mModel; ///< Without meshes, and with the rig's nodes in the rig's order. It points into the original.
    std::vector<SideFile> mClips; ///< Beside the job's file.
};

/// Each of the original's clips goes back under its own name, whether the scene has its animation or not. Each other
/// animation becomes a clip that is named as the original's are. Fails over the limit on animation.
RestoredMotion RestoreClips(
        const Original &original, const EditedScene &scene, const Rig &rig, const Job &job, Report &report);

} // namespace Assimp::Legacy::POD::PutBack
