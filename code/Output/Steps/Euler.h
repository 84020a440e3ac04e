// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// For an exporter that has Assimp turn rotations into Euler angles.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Assimp's angles can be anything at all for a scaled node whose X lies along Z. Each node that it gets wrong is
/// turned off that spot, by a twentieth of a degree.
void AvoidGimbalLock(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
