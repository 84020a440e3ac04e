// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What passes between the command, the preload library and the module that this loads. It must not need Assimp's
/// headers.
#pragma once

#include <cstddef>

struct aiExportDataBlob;
struct aiExportFormatDesc;
struct aiFileIO;
struct aiPropertyStore;
struct aiScene;
struct aiString;

namespace Assimp {

class Exporter;
class ExportProperties;
class Importer;

namespace Legacy {

/// Set by `assimp-legacy export` alone, to the path of its input.
inline constexpr const char *kExportSourceVariable = "ASSIMP_LEGACY_EXPORT_SOURCE";

/// Exporter::Export() as a plain function.
using ExportFunction = int (*)(
        Exporter *, const aiScene *, const char *, const char *, unsigned, const ExportProperties *);

/// The functions of Assimp's C interface that make an Importer or an Exporter, with the same arguments.
struct CInterface {
    const aiScene *(*mImportFile)(const char *, unsigned, aiFileIO *, const aiPropertyStore *);
    const aiScene *(*mImportMemory)(const char *, unsigned, unsigned, const char *, const aiPropertyStore *);
    const char *(*mErrorString)();
    int (*mIsExtensionSupported)(const char *);
    void (*mExtensionList)(aiString *);
    std::size_t (*mExportFormatCount)();
    const aiExportFormatDesc *(*mExportFormat)(std::size_t);
    int (*mExport)(const aiScene *, const char *, const char *, aiFileIO *, unsigned);
    const aiExportDataBlob *(*mExportToBlob)(const aiScene *, const char *, unsigned);
};

struct Hooks {
    void (*mImporterMade)(Importer &);
    void (*mExporterMade)(Exporter &);
    int (*mExport)(ExportFunction real, Exporter *, const aiScene *, const char *, const char *, unsigned,
            const ExportProperties *);

    /// Returns stand-ins for Assimp's `own`, which make theirs through the wrapped constructors.
    CInterface (*mStandInsFor)(const CInterface &own);
};

inline constexpr const char *kHooksSymbol = "kAssimpLegacyHooks";

} // namespace Legacy
} // namespace Assimp
