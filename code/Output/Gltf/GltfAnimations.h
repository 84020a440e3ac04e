// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's animations, as glTF's.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Gltf/GltfAsset.h"

namespace Assimp::Legacy::Output::Gltf {

/// Adds each that moves a node, under its name. A track that never changes gets its first key and its last.
void AddAnimations(const Draft &draft, const NodesByName &nodes, Asset &asset);

} // namespace Assimp::Legacy::Output::Gltf
