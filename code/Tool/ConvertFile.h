// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Converts one file.
#pragma once

#include "Legacy/Job.h"
#include "Tool/ConvertPlan.h"

namespace Assimp::Legacy::Tool {

/// The output appears whole or not at all. Throws Error with the cause.
void ConvertFile(const Task &task, const Plan &plan, const ConvertOptions &options, Host host);

} // namespace Assimp::Legacy::Tool
