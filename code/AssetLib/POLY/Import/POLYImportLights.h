// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The LIGHT section, as a scene's lights.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Build/SceneBuilder.h"

#include <vector>

namespace Assimp::Legacy::POLY {

/// Adds a directional light for each of `lights`, on a node that notes the direction as the file gave it.
void ImportLights(const std::vector<Light> &lights, SceneBuilder &scene);

} // namespace Assimp::Legacy::POLY
