// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's cameras and lights, as glTF's.
#pragma once

#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/Draft.h"
#include "Output/Gltf/GltfNodes.h"

namespace Assimp::Legacy::Output::Gltf {

/// Adds each to the asset, and links it to its node. They must already look along -Z.
void AddCamerasAndLights(
        const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Asset &asset, Warnings &warnings);

} // namespace Assimp::Legacy::Output::Gltf
