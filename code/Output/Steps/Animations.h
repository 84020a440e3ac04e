// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Steps that change a draft's animations.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// For an exporter that takes ticks for seconds. It also gives a channel's three tracks the same times.
void TimesInSeconds(Draft &draft, Context &context);

/// Warns if there are more.
void KeepFirstAnimation(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
