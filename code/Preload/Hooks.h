// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What passes between the preload library and the module that it loads. It must not need Assimp's headers.
#pragma once

namespace Assimp {
class Exporter;
class ExportProperties;
class Importer;
} // namespace Assimp

struct aiScene;

namespace Assimp::Legacy {

/// Exporter::Export() as a plain function.
using ExportFunction = int (*)(
        Exporter *, const aiScene *, const char *, const char *, unsigned, const ExportProperties *);

struct Hooks {
    void (*mImporterMade)(Importer &);
    void (*mExporterMade)(Exporter &);
    int (*mExport)(ExportFunction real, Exporter *, const aiScene *, const char *, const char *, unsigned,
            const ExportProperties *);
};

inline constexpr const char *kHooksSymbol = "kAssimpLegacyHooks";

} // namespace Assimp::Legacy
