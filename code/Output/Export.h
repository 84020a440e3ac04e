// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The public Export(), for the project's own programs.
#pragma once

#include <assimp/Exporter.hpp>

#include <string>

namespace Assimp::Legacy::Output {

/// `sourcePath` is the model that a scene of another format was read from, or empty.
aiReturn ExportFrom(const std::string &sourcePath, Exporter &exporter, const aiScene *scene, const char *id,
        const char *path, unsigned preprocessing, const ExportProperties *properties);

} // namespace Assimp::Legacy::Output
