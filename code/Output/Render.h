// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Turns a scene into the files of any format, rightly.
#pragma once

#include "LegacyExtras/Publish/Publisher.h"

#include <assimp/Exporter.hpp>

#include <string>

namespace Assimp::Legacy::Output {

struct Request {
    std::string mId; ///< An export id: Assimp's, or one of the five.
    Publisher &mFiles;
    const ExportProperties &mProperties;
    std::string mSourcePath = {}; ///< The model that a scene of another format was read from, if that is known.
};

/// Whether `id` is one of the five formats', or has a row in the table of targets.
bool IsKnownTarget(std::string_view id);

/// Whether the target `id` keeps all of a scene's animations.
bool HoldsSeveralAnimations(std::string_view id);

/// Whether `scene` was imported from one of the five formats.
bool IsOurs(const aiScene &scene);

/// Gives the files to the request's publisher, for the caller to publish. Warnings go to Assimp's log, and to the host
/// in the request's properties. Throws DeadlyExportError.
void Render(const aiScene &scene, const Request &request);

struct SourceFiles {
    std::string mPath; ///< The model that a scene of another format was read from, or empty.
    const FileSet *mFiles = nullptr; ///< All that were read, which the export does not replace.
    void (*mBeforePublishing)() = nullptr; ///< Called once all is ready, before the first file is written.
};

/// The public Export(), for the project's own programs.
aiReturn ExportFrom(const SourceFiles &source, Exporter &exporter, const aiScene *scene, const char *id,
        const char *path, unsigned preprocessing, const ExportProperties *properties);

} // namespace Assimp::Legacy::Output
