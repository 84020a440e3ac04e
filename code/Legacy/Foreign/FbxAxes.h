// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The axes that an FBX file declares, such as Z up.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy {

/// Turns the root so that Y is up, unless Assimp has. It does from 5.4 on, but not for a file without meshes.
void TurnFbxUpright(Draft &draft);

} // namespace Assimp::Legacy
