// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's cameras and lights in the scene.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD {

/// Adds each at its node or, if its aim changes, at an animated helper below that.
void ImportCamerasAndLights(const Document &document, const std::vector<Motion> &motions, const ImportedNodes &nodes,
        SceneBuilder &scene, Warnings &warnings);

} // namespace Assimp::Legacy::POD
