// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Holds what an exporter writes in memory. Most of Assimp's exporters do not notice when a write fails.
#pragma once

#include <assimp/IOSystem.hpp>

#include <map>
#include <memory>
#include <string>

namespace Assimp::Legacy::Output {

/// Content by file name.
using StagedFiles = std::map<std::string, std::string, std::less<>>;

/// It has nothing to read, and writes to `files`, without the folders.
std::unique_ptr<IOSystem> MakeStagingIO(StagedFiles &files);

} // namespace Assimp::Legacy::Output
