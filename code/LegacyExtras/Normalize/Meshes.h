// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A foreign scene's meshes as they are meant to look: where their pictures lie, and their shape at rest.
#pragma once

#include "Legacy/Build/Materials.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "LegacyExtras/Normalize/Source.h"

namespace Assimp::Legacy {

/// Moves the sets of UVs or colours after a gap down, as Assimp 5.2 does. Assimp 5.4 and 6.0 leave one where a Collada
/// file numbers its first UV set 1. Until then, a copy of the mesh would free them twice.
void CloseGapsInSets(Draft &draft);

/// Puts each picture's aiUVTransform, which each of Assimp's importers fills in in its own way, into the UVs. Pictures
/// that lie differently on one set get a set each.
void ApplyUvTransforms(Draft &draft, SourceFormat format);

/// The UV set on which a picture of `material` lies.
unsigned UvSetOf(const aiMaterial &material, const MaterialKey &picture);

/// Swaps the UV set of each diffuse picture with the first, which is the only one that many readers use.
void PutDiffuseUvsFirst(Draft &draft);

/// For a target without morph targets: gives each mesh the shape that their weights give it at rest.
void ApplyMorphWeights(Draft &draft);

/// Assimp's FBX importer gives a morph target the weight 1, whatever the file says. Nearly all files say 0.
void ClearMorphWeights(Draft &draft);

} // namespace Assimp::Legacy
