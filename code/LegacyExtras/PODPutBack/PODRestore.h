// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The three steps that make a model of the rig, in their order. Each has a source file of its name.
#pragma once

#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/PODPutBack/PODEdit.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"
#include "LegacyExtras/PODPutBack/PODRig.h"

namespace Assimp::Legacy::POD::PutBack {

/// Adds the clip files to the job's. Each of the original's goes back under its own name, whether the scene has its
/// animation or not; a borrowed one only if it has been edited. One that has not never replaces an earlier edit. Each
/// other animation becomes a clip that is named as the original's are. Fails over the limit on animation.
///
/// Returns the model without meshes, and with the rig's nodes in the rig's order. It points into the original.
Document RestoreClips(
        const Original &original, const EditedScene &scene, const Rig &rig, PublishJob &job, Report &report);

/// Gives `model`, which has the rig's nodes in the rig's order, its meshes, and points the nodes at them. Each keeps
/// the place in the list that the original's has. A new mesh is laid out as the original's first of its kind,
/// skinned or not, or else as its first.
/// A mesh that the user has deleted becomes one face without area, so that the nodes keep their places too.
void RestoreMeshes(Document &model, const Edit &edit, const Rig &rig, Job &job, Report &report);

/// Gives `model`, which has the rig's nodes in the rig's order, its lists of materials and textures, and points the
/// nodes at them. The original's keep their places, and new ones follow. A new mesh always has one. Of an old material
/// the user can change the colour, the opacity, the shininess and the textures. Adds the textures' files to the job's.
void RestoreMaterials(Document &model, const Original &original, const aiScene &scene, const Rig &rig, PublishJob &job,
        Report &report);

} // namespace Assimp::Legacy::POD::PutBack
