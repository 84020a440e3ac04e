// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's cameras and lights, as glTF's.
#pragma once

#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/Draft.h"

#include <tiny_gltf.h>

namespace Assimp::Legacy::Output::Gltf {

/// Puts each on its node of `model`. They must already look along -Z.
void AddCamerasAndLights(const Draft &draft, const NodesByName &nodes, tinygltf::Model &model, Warnings &warnings);

} // namespace Assimp::Legacy::Output::Gltf
