// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The motion of a model that is being put back: its own, and that of its clip files.
#pragma once

#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"
#include "LegacyExtras/PODPutBack/PODReport.h"
#include "LegacyExtras/PODPutBack/PODRig.h"

namespace Assimp::Legacy::POD::PutBack {

/// Adds the clip files to the job's. Each of the original's goes back under its own name, whether the scene has its
/// animation or not; a borrowed one only if it has been edited. Each other animation becomes a clip that is named as
/// the original's are. Fails over the limit on animation.
///
/// Returns the model without meshes, and with the rig's nodes in the rig's order. It points into the original.
Document RestoreClips(
        const Original &original, const EditedScene &scene, const Rig &rig, PublishJob &job, Report &report);

} // namespace Assimp::Legacy::POD::PutBack
