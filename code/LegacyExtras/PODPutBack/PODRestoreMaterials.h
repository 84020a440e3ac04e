// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The original's materials and textures, with the user's edits.
#pragma once

#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"
#include "LegacyExtras/PODPutBack/PODReport.h"
#include "LegacyExtras/PODPutBack/PODRig.h"

namespace Assimp::Legacy::POD::PutBack {

/// Gives `model`, which has the rig's nodes in the rig's order, its lists of materials and textures, and points the
/// nodes at them. The original's keep their places, and new ones follow. A new mesh always has one. Of an old material
/// the user can change the colour, the opacity, the shininess and the textures. Adds the textures' files to the job's.
void RestoreMaterials(Document &model, const Original &original, const aiScene &scene, const Rig &rig, PublishJob &job,
        Report &report);

} // namespace Assimp::Legacy::POD::PutBack
