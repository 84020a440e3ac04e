// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the parts of the benchmark share.
#pragma once

#include "Legacy/Base/Error.h"
#include "benchmark/Meter.h"
#include "support/Scenes.h"

namespace Assimp::Legacy::Test {

struct Bench {
    std::filesystem::path mFolder;
    Stopwatch mStopwatch;
    std::string mOtherCommand; ///< Another build of assimp-legacy, to run beside this one; may be empty.
};

/// A grid of about so many triangles.
Scene ManyTriangles(unsigned count);

/// A skin with a triangle on each of so many bones.
Scene ManyBones(unsigned count);

std::string Fixed(double value, int decimals = 0);
void PrintHeading(const std::string &title, const std::vector<std::string> &cells);
void PrintRow(const std::vector<std::string> &cells);

void CompareOnAMillion(const Bench &bench);
void CompareOnTenMillion(const Bench &bench);
void MeasureScaling(const Bench &bench);
void MeasureHoles(const Bench &bench);
void MeasureConversions(const Bench &bench);

} // namespace Assimp::Legacy::Test
