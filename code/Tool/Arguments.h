// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The command line.
#pragma once

#include "Plugin/Environment.h"

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace Assimp::Legacy::Tool {

namespace fs = std::filesystem;

using Arguments = std::vector<std::string>;

inline constexpr int kFailureStatus = 1;
inline constexpr int kUsageStatus = 2;

/// Takes each `--set NAME=VALUE` out of `arguments`, up to the program of `run`, whose arguments are its own.
/// They go over those of the environment.
/// Throws Error, listing the valid ones, for an unknown name or value.
Settings TakeSettings(Arguments &arguments);

struct ExportFormat {
    std::string mId;
    std::string mExtension;
};

/// All that convert can write. Of two with one extension, the first is the usual one.
std::vector<ExportFormat> ExportFormats();

struct ConvertOptions {
    std::vector<fs::path> mInputs;
    fs::path mOutput; ///< Empty if each output goes beside its input.
    bool mOutputIsFile = false;
    fs::path mGame; ///< The folder of the originals, if --like names a folder.
    std::string mFormatId;
    std::string mExtension;
    unsigned mJobs = 1;
    bool mForce = false;
    bool mUpdates = false;
    bool mIsQuiet = false;
    bool mSkipsJoinedClips = false;
    fs::path mReport; ///< Empty if none is wanted.
    Settings mSettings; ///< The options of the formats: those given with --set, and those that the flags set.

    bool HasOneInputFile() const;
    bool IsForPictures() const;
};

/// Whether a file in a folder of edits is an edited model, by its extension.
bool IsEditedModel(const fs::path &file);

/// Throws Error if they make no sense.
ConvertOptions ParseConvertOptions(const Arguments &arguments, const Settings &settings);

/// For "export IN OUT ...": gives the settings that convert would use, and names the format. The assimp command guesses
/// that from the last extension in lower case, so it cannot for "a.plg.gz" or "A.PLG".
void PrepareExport(Arguments &arguments, Settings &settings);

} // namespace Assimp::Legacy::Tool
