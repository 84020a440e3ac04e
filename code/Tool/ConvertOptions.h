// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The arguments of the convert command.
#pragma once

#include "Tool/Arguments.h"

#include <filesystem>

namespace Assimp::Legacy::Tool {

namespace fs = std::filesystem;

struct ConvertOptions {
    std::vector<fs::path> mInputs;
    fs::path mOutput; ///< Empty if each output goes beside its input.
    bool mOutputIsFile = false;
    fs::path mGame; ///< The folder of the originals, if --like names a folder.
    std::string mFormatId;
    std::string mExtension;
    unsigned mJobs = 1;
    bool mForce = false;
    Settings mSettings; ///< The options of the formats: those given with --set, and those that the flags set.

    bool HasOneInputFile() const;
};

/// Throws Error if they make no sense.
ConvertOptions ParseConvertOptions(const Arguments &arguments, const Settings &settings);

} // namespace Assimp::Legacy::Tool
