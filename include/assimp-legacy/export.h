// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a scene so that the tool at the far end shows it rightly. Link the CMake target assimp-legacy::export, or
/// the pkg-config package assimp-legacy-export.
#pragma once

#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>

namespace Assimp::Legacy {

/// As `exporter.Export()`, with the same arguments and result, but it gets round the faults of Assimp's exporters.
/// Files go through the exporter's IOSystem, an error is its GetErrorString(), and warnings go to Assimp's logger.
/// The five formats need no Register(). A format that you registered yourself is exported as usual.
ASSIMP_LEGACY_API aiReturn Export(Exporter &exporter, const aiScene *scene, const char *formatId, const char *path,
        unsigned int preprocessing = 0U, const ExportProperties *properties = nullptr);

} // namespace Assimp::Legacy
