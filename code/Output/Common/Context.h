// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the steps and the writer of one export work with, beside the draft.
#pragma once

#include "Legacy/IO/Paths.h"
#include "LegacyExtras/FullExporter.h"

#include <assimp/Exporter.hpp>
#include <assimp/IOSystem.hpp>

#include <map>
#include <memory>
#include <string>

namespace Assimp::Legacy::Output {

struct Context {
    const std::string &mId; ///< The export id.
    PublishJob &mJob;
    ExportProperties mProperties; ///< For the exporter.
    std::string mSourcePath; ///< The model that the scene was read from; empty if that is not known.
    bool mIsOurs = false; ///< The scene came from one of the five formats, straight or through this project's glTF.
    std::vector<SideFile> mFiles = {}; ///< What goes beside the output.

    /// The name of the output, with `extension` for its own: that of a file which belongs to it.
    std::string CompanionName(std::string_view extension) const {
        const std::string_view name = FileNameOf(mJob.Path());
        return Concat(EndsWithAnyCase(name, extension) ? name : WithoutExtension(name), extension);
    }
};

/// Content by file name.
using StagedFiles = std::map<std::string, std::string, std::less<>>;

/// It has nothing to read, and writes to `files`, without the folders.
std::unique_ptr<IOSystem> MakeStagingIO(StagedFiles &files);

} // namespace Assimp::Legacy::Output
