// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The command line.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace Assimp::Legacy::Tool {

using Arguments = std::vector<std::string>;
using Settings = std::map<std::string, std::string>;

inline constexpr int kFailureStatus = 1;
inline constexpr int kUsageStatus = 2;

/// Takes each `--set NAME=VALUE` out of `arguments`, up to the program of `run`, whose arguments are its own.
/// Throws Error, listing the valid ones, for an unknown name or value.
Settings TakeSettings(Arguments &arguments);

} // namespace Assimp::Legacy::Tool
