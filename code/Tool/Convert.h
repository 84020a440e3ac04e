// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The convert command.
#pragma once

#include "Tool/Arguments.h"

namespace Assimp::Legacy::Tool {

/// Returns the exit status. Throws Error if the arguments make no sense.
int Convert(const Arguments &arguments, const Settings &settings);

} // namespace Assimp::Legacy::Tool
