// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The frames of a model and of its clips as animations.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD {

/// Adds an animation for each of `motions`, with its channels. The model's own has one for each animated node. A clip
/// also holds each node that another motion changes, so that no pose lingers when a player switches to it.
void ImportAnimations(
        const std::vector<Motion> &motions, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings);

/// Gives each of the channel's three tracks a key for each of `poses`, which are for consecutive frames.
void FillChannel(aiNodeAnim &channel, const std::vector<Pose> &poses);

} // namespace Assimp::Legacy::POD
