// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a worker does with each file.
#pragma once

#include "Tool/System/Children.h"

namespace Assimp::Legacy::Tool {

/// The main function of a worker: it takes a Briefing, and gives an Outcome for each Task.
void ConvertFiles(System::Parent &parent);

} // namespace Assimp::Legacy::Tool
