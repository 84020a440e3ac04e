// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The public Export(), for the project's own programs.
#pragma once

#include <assimp/Exporter.hpp>

#include <string>

namespace Assimp::Legacy::Output {

/// Whether this Assimp would abort on copying `scene`, as 5.2 does on nested metadata, such as a light from glTF has.
bool AbortsAssimp(const aiScene &scene);

/// `sourcePath` is the model that a scene of another format was read from, or empty.
aiReturn ExportFrom(const std::string &sourcePath, Exporter &exporter, const aiScene *scene, const char *id,
        const char *path, unsigned preprocessing, const ExportProperties *properties);

} // namespace Assimp::Legacy::Output
