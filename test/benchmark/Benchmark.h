// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the parts of the benchmark share.
#pragma once

#include "Legacy/Error.h"
#include "support/Scenes.h"

#include <filesystem>
#include <functional>

namespace Assimp::Legacy::Test {

struct Cost {
    double mMilliseconds = HUGE_VAL;
    double mPeakBytes = 0; ///< The most resident memory that the work added.
    double mKeptBytes = 0; ///< What its result holds.

    /// The shortest time, since noise only adds to it, and the most memory.
    void KeepBest(const Cost &other);
};

/// Freeing the result of `work` is not timed.
Cost Measure(const std::function<std::shared_ptr<void>()> &work);
Cost MeasureImport(const std::string &path);

/// Only the memory. A used heap holds on to what an import frees, and would count it.
Cost MeasureImportInNewProcess(const std::string &path);

Cost MeasureExport(const aiScene &scene, const std::string &id, const std::string &path);

std::string Fixed(double value, int decimals = 0);
void PrintHeading(const std::string &title, const std::vector<std::string> &cells);
void PrintRow(const std::vector<std::string> &cells);

void CompareFormats(const std::filesystem::path &folder, bool alsoTenMillion);
void MeasureScaling(const std::filesystem::path &folder);
void MeasureHoles(const std::filesystem::path &folder);

} // namespace Assimp::Legacy::Test
