// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's lights, as the LIGHT section.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/FlatScene.h"

#include <vector>

namespace Assimp::Legacy::POLY {

/// The directional lights, turned as their nodes in `flat` are. The others get a warning.
std::vector<Light> ExportLights(const aiScene &scene, const FlatScene &flat, Warnings &warnings);

} // namespace Assimp::Legacy::POLY
