// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The mirror of Assimp's BaseImporter. Assimp itself knows an exporter only as a function.
#pragma once

#include "Legacy/FormatInfo.h"
#include "Legacy/IO/OutputFiles.h"
#include "Legacy/Job.h"

#include <assimp/Exporter.hpp>

namespace Assimp::Legacy {

/// An export, whose side files go to `files`.
class ExportJob : public Job {
public:
    ExportJob(const char *format, OutputFiles &files, const ExportProperties &properties, const Host &host) :
            Job(format, files.Path(), files.IO(), properties, host), mFiles(files) {}

    OutputFiles &Files() const { return mFiles; }

private:
    OutputFiles &mFiles;
};

class BaseExporter {
public:
    BaseExporter(const BaseExporter &) = delete;
    BaseExporter &operator=(const BaseExporter &) = delete;
    virtual ~BaseExporter() = default;

    const FormatInfo &Format() const { return mFormat; }

    /// Writes `scene` to `path`, as gzip if that ends in ".gz". Nothing is written until all is ready.
    /// Throws DeadlyExportError and nothing else, because Exporter::Export() reports no other.
    void WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties);

    /// The bytes of the file, for a scene that CheckScene() has passed. Throws Error.
    virtual Buffer Export(const aiScene &scene, ExportJob &job) = 0;

protected:
    explicit BaseExporter(const FormatInfo &format) : mFormat(format) {}

private:
    const FormatInfo &mFormat;
};

/// An exporter as the function that Assimp wants.
template <class ConcreteExporter>
void ExportScene(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    ConcreteExporter().WriteFile(path, io, scene, properties);
}

} // namespace Assimp::Legacy
