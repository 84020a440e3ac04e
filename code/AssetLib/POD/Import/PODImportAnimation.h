// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's frames as an animation.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD {

/// Sets the timing, and adds a channel for each node that is animated.
void ImportAnimation(const Document &document, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings);

/// Adds a channel for `node`, with poses for consecutive frames. A part that never changes gets one key.
void AddChannel(SceneBuilder &scene, const NodeDraft &node, const std::vector<Pose> &poses);

} // namespace Assimp::Legacy::POD
