// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Gaps among a mesh's sets of UVs or of colours. Assimp 5.4 and 6.0 leave one where a Collada file numbers its
/// first UV set 1.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy {

/// Moves the sets after a gap down, as Assimp 5.2 does. Until then, a copy of the mesh would free them twice.
void CloseGapsInSets(Draft &draft);

} // namespace Assimp::Legacy
