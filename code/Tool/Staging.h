// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Holds what an exporter writes in memory. Most of Assimp's exporters do not notice when a write fails.
#pragma once

#include <assimp/IOSystem.hpp>

#include <filesystem>
#include <map>
#include <memory>

namespace Assimp::Legacy::Tool {

/// Content by path.
using StagedFiles = std::map<std::string, std::string>;

/// Reads from disk, and writes to `files`.
std::unique_ptr<IOSystem> MakeStagingIO(StagedFiles &files);

/// A private temporary folder, which goes when this does.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder &) = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;
    ~ScratchFolder();

    const std::filesystem::path &Path() const { return mPath; }

private:
    std::filesystem::path mPath;
};

} // namespace Assimp::Legacy::Tool
