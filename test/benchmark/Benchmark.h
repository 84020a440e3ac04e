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
};

/// A grid of about so many triangles.
Scene ManyTriangles(unsigned count);

std::string Fixed(double value, int decimals = 0);
void PrintHeading(const std::string &title, const std::vector<std::string> &cells);
void PrintRow(const std::vector<std::string> &cells);

void CompareOnAMillion(const Bench &bench);
void CompareOnTenMillion(const Bench &bench);
void MeasureScaling(const Bench &bench);
void MeasureHoles(const Bench &bench);

} // namespace Assimp::Legacy::Test
