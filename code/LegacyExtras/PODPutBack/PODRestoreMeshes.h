// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The scene's geometry, in the original's nodes and layout.
#pragma once

#include "LegacyExtras/PODPutBack/PODEdit.h"
#include "LegacyExtras/PODPutBack/PODReport.h"
#include "LegacyExtras/PODPutBack/PODRig.h"

namespace Assimp::Legacy::POD::PutBack {

/// Gives `model`, which has the rig's nodes in the rig's order, its meshes, and points the nodes at them. Each keeps
/// the place in the list that the original's has. A new mesh is laid out as the original's first of its kind,
/// skinned or not, or else as its first.
/// A mesh that the user has deleted becomes one face without area, so that the nodes keep their places too.
void RestoreMeshes(Document &model, const Edit &edit, const Rig &rig, Job &job, Report &report);

} // namespace Assimp::Legacy::POD::PutBack
