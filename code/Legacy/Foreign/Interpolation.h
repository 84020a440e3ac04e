// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// glTF's step and cubic keys. Assimp says which a node's keys are from 6.0.5 on; before, it gives their values alone.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy {

/// Replaces both kinds with linear keys: a jump just before each step, and a key at each frame of a curve.
/// Fails if that takes too many.
void StraightenKeys(Draft &draft);

/// Keeps the weights of cubic morph keys. With several targets, Assimp 5.2 to 6.0 leaves tangents on both sides of
/// them.
void DropMorphTangents(Draft &draft);

} // namespace Assimp::Legacy
