// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Replaces this process with another that has the formats preloaded.
#pragma once

#include "Tool/Input/Arguments.h"

namespace Assimp::Legacy::Tool {

/// Whether the assimp command has a command of this name.
bool IsAssimpCommand(std::string_view word);

/// Returns only if the program cannot be started, with the status that a shell would give. Throws Error on a system
/// that cannot preload.
int LaunchProgram(Arguments command, const Settings &settings);

/// The same for the assimp command.
int LaunchAssimp(Arguments arguments, const Settings &settings);

} // namespace Assimp::Legacy::Tool
