// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The fuzz target for a POD model with a clip.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <string>

namespace Assimp::Legacy::Test {

/// The input is a model, "<file>", and a clip; without the second part, the model is its own clip. Returns what went
/// wrong, or nothing. A refusal is no fault; a scene that does not validate, or lacks the clip, is.
std::string FuzzPodClip(Bytes input);

} // namespace Assimp::Legacy::Test
