// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The mirror of Assimp's BaseImporter. Assimp itself knows an exporter only as a function.
#pragma once

#include "Legacy/FormatInfo.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Job.h"

struct aiScene;

namespace Assimp {
class ExportProperties;
}

namespace Assimp::Legacy {

class BaseExporter {
public:
    BaseExporter(const BaseExporter &) = delete;
    BaseExporter &operator=(const BaseExporter &) = delete;
    virtual ~BaseExporter() = default;

    /// Writes `scene` to `path`, as gzip if that ends in ".gz". Nothing is written until all is ready.
    /// Throws DeadlyExportError and nothing else, because Exporter::Export() reports no other.
    void WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties);

    /// As WriteFile(), but it leaves the files in `files`, for the caller to publish.
    void Prepare(Publisher &files, const aiScene &scene, const ExportProperties &properties);

    /// Puts `host`, which must outlive them, behind the exports that are given `properties`.
    static void AttachHost(ExportProperties &properties, Host &host);

    /// What AttachHost() was given, or null.
    static const Host *HostOf(const ExportProperties &properties);

protected:
    explicit BaseExporter(const FormatInfo &format) : mFormat(format) {}

    /// The bytes of the file. `scene` is a PlainScene's, and every index in it is in range. Throws Error.
    virtual Buffer Export(const aiScene &scene, Job &job) = 0;

private:
    /// Runs `work` as this format's job.
    void Run(Publisher &files, const ExportProperties &properties, const std::function<void(Job &)> &work) const;
    void MakeFiles(const aiScene &scene, Job &job);

    const FormatInfo &mFormat;
};

/// An exporter as the function that Assimp wants.
template <class ConcreteExporter>
void ExportScene(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    ConcreteExporter().WriteFile(path, io, scene, properties);
}

} // namespace Assimp::Legacy
