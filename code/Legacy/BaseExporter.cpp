// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/BaseExporter.h"

#include "Legacy/Flatten/FlatScene.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"

#include <assimp/Exceptional.h>
#include <assimp/Exporter.hpp>

namespace Assimp::Legacy {
namespace {

constexpr const char *kHostProperty = "ASSIMP_LEGACY_HOST";

} // namespace

void BaseExporter::AttachHost(ExportProperties &properties, Host &host) {
    properties.SetPropertyCallback(kHostProperty, [&host](void *) -> void * { return &host; });
}

const Host *BaseExporter::HostOf(const ExportProperties &properties) {
    const bool hosted = properties.HasPropertyCallback(kHostProperty);
    return hosted ? static_cast<const Host *>(properties.GetPropertyCallback(kHostProperty)(nullptr)) : nullptr;
}

void BaseExporter::WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    Publisher files(*io, path);
    Run(files, *properties, [&](Job &job) {
        MakeFiles(*scene, job);
        files.Publish();
    });
}

void BaseExporter::Prepare(Publisher &files, const aiScene &scene, const ExportProperties &properties) {
    Run(files, properties, [&](Job &job) { MakeFiles(scene, job); });
}

void BaseExporter::Run(
        Publisher &files, const ExportProperties &properties, const std::function<void(Job &)> &work) const {
    const Host none;
    const Host *const host = HostOf(properties);
    Job job(mFormat.mName, files, properties, host != nullptr ? *host : none);
    if (const std::optional<std::string> failure = job.Run([&] { work(job); })) {
        throw DeadlyExportError(*failure);
    }
}

void BaseExporter::MakeFiles(const aiScene &scene, Job &job) {
    CheckScene(scene);
    const PlainScene plain(scene);
    job.Files().SetModel(PackModel(job.Path(), Export(plain.Scene(), job)));
}

} // namespace Assimp::Legacy
