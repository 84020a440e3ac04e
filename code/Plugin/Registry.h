// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Adds the formats to an Importer or an Exporter. The public Register() is defined here too.
#pragma once

#include "Legacy/Job.h"

#include <assimp-legacy/registry.h>

namespace Assimp::Legacy {

/// As the public Register(), with `host` behind each importer. They replace any that are there, as in a drop-in Assimp.
void Register(Importer &importer, const Host &host);

} // namespace Assimp::Legacy
