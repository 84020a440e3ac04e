// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// An exporter with the extras round it: its scene is normalized, and its files go to a Publisher.
#pragma once

#include "Legacy/BaseExporter.h"
#include "LegacyExtras/Publish/Publisher.h"

namespace Assimp::Legacy {

/// Puts `host`, which must outlive them, behind the exports that are given `properties`.
void AttachHost(ExportProperties &properties, Host &host);

/// What AttachHost() was given, or null.
const Host *HostOf(const ExportProperties &properties);

/// An export whose files go to a Publisher.
class PublishJob final : public ExportJob {
public:
    PublishJob(const char *format, Publisher &files, const ExportProperties &properties, const Host &host) :
            ExportJob(format, files, properties, host), mPublisher(files) {}

    Publisher &Files() const { return mPublisher; }

private:
    Publisher &mPublisher;
};

/// Runs `work` as a job whose messages start with `name`. Throws DeadlyExportError and nothing else.
void RunExport(const char *name, Publisher &files, const ExportProperties &properties,
        const std::function<void(PublishJob &)> &work);

class FullExporter {
public:
    explicit FullExporter(std::unique_ptr<BaseExporter> core) : mCore(std::move(core)) {}
    virtual ~FullExporter() = default;

    /// As BaseExporter::WriteFile(), but a failure leaves the files that were there.
    void WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties);

    /// Leaves the files in the job's publisher, for the caller to publish. Throws Error.
    void MakeFiles(const aiScene &scene, PublishJob &job);

protected:
    /// The bytes of the file, for a NormalizedScene.
    virtual Buffer Export(const aiScene &scene, PublishJob &job) { return mCore->Export(scene, job); }

private:
    std::unique_ptr<BaseExporter> mCore;
};

template <class CoreExporter>
class WithExtras : public FullExporter {
public:
    WithExtras() : FullExporter(std::make_unique<CoreExporter>()) {}
};

} // namespace Assimp::Legacy
