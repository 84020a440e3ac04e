// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// All that comes before the objects of an FBX file: who made it, its axes, its unit and its frame rate.
#pragma once

#include "Output/Fbx/FbxAnimations.h"

namespace Assimp::Legacy::Output::Fbx {

/// `shown` is the take that a reader opens on. All objects must have been added.
void WriteHead(const Draft &draft, const Take &shown, const Objects &objects);

} // namespace Assimp::Legacy::Output::Fbx
