// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Options as text, and the host that stands behind a program which knows nothing of this project.
#pragma once

#include "Legacy/Job.h"

#include <map>
#include <string>

namespace Assimp::Legacy {

using Settings = std::map<std::string, std::string>;

/// "NAME=VALUE;NAME=VALUE". In a value, %XX is any byte: %3B a semicolon, and %0A the end of a line.
inline constexpr const char *kOptionsVariable = "ASSIMP_LEGACY_OPTIONS";

/// Takes "NAME=VALUE". Fails, listing the valid ones, for an unknown name or value.
void AddSetting(Settings &settings, std::string_view assignment);

/// What kOptionsVariable says. Fails as AddSetting() does.
Settings SettingsFromEnvironment();

/// The value of kOptionsVariable that says `settings`.
std::string AsVariable(const Settings &settings);

/// It has those settings, and defaults that suit a program which sets none. If the variable is wrong, standard error
/// says so, and there are no settings.
Host OrdinaryHost();

} // namespace Assimp::Legacy
