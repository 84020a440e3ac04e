// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How the command tells a preloaded process what to do.
#pragma once

#include "Legacy/Job.h"

namespace Assimp::Legacy {

/// The environment variable that carries an option's value.
std::string VariableFor(std::string_view option);

/// Set by `assimp-legacy export` alone, to the path of its input.
inline constexpr const char *kExportSourceVariable = "ASSIMP_LEGACY_EXPORT_SOURCE";

/// A host with the options that the environment sets, whose notes and warnings go to standard error.
Host HostFromEnvironment();

} // namespace Assimp::Legacy
