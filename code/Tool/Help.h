// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the command says of itself.
#pragma once

#include <string>

namespace Assimp::Legacy::Tool {

std::string HelpText();
std::string VersionText();

/// Each format, with its extensions and its options.
std::string FormatsText();

} // namespace Assimp::Legacy::Tool
