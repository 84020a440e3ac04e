// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Measures a whole program, from its start to its end.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

struct ProcessUse {
    double mMilliseconds = 0;
    double mPeakBytes = 0; ///< Of the largest of its processes.
};

/// Runs `command` on one core, without its output. Fails if it does. `folder` gets a file with the result.
ProcessUse MeasureProcess(const std::vector<std::string> &command, const std::filesystem::path &folder);

/// A child starts with its parent's peak, so MeasureProcess() runs this program again, with this flag, and that runs
/// the command.
inline constexpr const char *kProcessFlag = "--process";

/// What the program does with kProcessFlag.
void ReportProcess(const std::string &reportPath, const std::vector<std::string> &command);

} // namespace Assimp::Legacy::Test
