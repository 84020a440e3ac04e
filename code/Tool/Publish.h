// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts staged files on disk.
#pragma once

#include "Tool/ConvertPlan.h"
#include "Tool/Staging.h"

namespace Assimp::Legacy::Tool {

/// Each file appears whole, `model` last, and none before all are written. Signals wait from here on, so call it
/// last in a process. Throws Error, having replaced nothing, if a file cannot be written or is in the way.
void Publish(const StagedFiles &files, const fs::path &model, const Plan &plan, bool force);

} // namespace Assimp::Legacy::Tool
