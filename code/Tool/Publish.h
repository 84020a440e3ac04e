// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts the files of one conversion on disk.
#pragma once

#include "Legacy/IO/Files.h"
#include "Tool/ConvertPlan.h"

namespace Assimp::Legacy::Tool {

/// Which of the files that exist may be replaced. An input never is.
enum class Replacing {
    Nothing,
    TheModel, ///< With its own companions, such as its .mtl. A texture may be someone's source.
    Everything,
};

/// Each file appears whole, the model last as it is in `files`, and none before all are written. It blocks all
/// signals and leaves them so: call it last in a task. Throws Error, having replaced nothing, if a file cannot be
/// written or is in the way.
void Publish(const std::vector<SideFile> &files, const Plan &plan, Replacing replacing);

} // namespace Assimp::Legacy::Tool
