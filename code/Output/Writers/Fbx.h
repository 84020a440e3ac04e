// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// FBX, by Assimp's exporter.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Says that a unit is a metre, and what the frame rate is, unless the scene does. It must come before TimesInSeconds.
void StateFbxUnits(Draft &draft, Context &context);

/// The exporter cuts a duration to whole ticks, and readers then drop the keys after it. It comes after TimesInSeconds.
void RoundDurationsUp(Draft &draft, Context &context);

Buffer WriteBinaryFbx(const Draft &draft, Context &context);
Buffer WriteTextFbx(const Draft &draft, Context &context);

/// Mends two faults in a binary file of Assimp's: nested records that lack their closing null record, and scale keys
/// that are tied to a property which does not exist. A file that has neither comes back as it is.
Buffer MendBinaryFbx(Bytes file);

} // namespace Assimp::Legacy::Output
