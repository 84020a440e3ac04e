// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Assimp's C interface once more, for an Assimp whose own does not go through the wrapped constructors.
#pragma once

#include "Preload/Hooks.h"

namespace Assimp::Legacy {

extern "C" __attribute__((visibility("default"))) const Hooks kAssimpLegacyHooks;

/// Their scenes and blobs go to the rest of Assimp's interface as its own do.
CInterface StandInsFor(const CInterface &own);

} // namespace Assimp::Legacy
