// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/FullExporter.h"

#include "Legacy/Flatten/FlatScene.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"

#include <assimp/Exceptional.h>

namespace Assimp::Legacy {
namespace {

constexpr const char *kHostProperty = "ASSIMP_LEGACY_HOST";

} // namespace

void AttachHost(ExportProperties &properties, Host &host) {
    properties.SetPropertyCallback(kHostProperty, [&host](void *) -> void * { return &host; });
}

const Host *HostOf(const ExportProperties &properties) {
    const bool hosted = properties.HasPropertyCallback(kHostProperty);
    return hosted ? static_cast<const Host *>(properties.GetPropertyCallback(kHostProperty)(nullptr)) : nullptr;
}

void RunExport(const char *name, Publisher &files, const ExportProperties &properties,
        const std::function<void(PublishJob &)> &work) {
    const Host none;
    const Host *const host = HostOf(properties);
    PublishJob job(name, files, properties, host != nullptr ? *host : none);
    if (const std::optional<std::string> failure = job.Run([&] { work(job); })) {
        throw DeadlyExportError(*failure);
    }
}

void FullExporter::WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    Publisher files(*io, path);
    RunExport(mCore->Format().mName, files, *properties, [&](PublishJob &job) {
        MakeFiles(*scene, job);
        files.Publish();
    });
}

void FullExporter::MakeFiles(const aiScene &scene, PublishJob &job) {
    CheckScene(scene);
    const NormalizedScene normalized(scene, NormalizedScene::Morphs::Applied);
    MentionUnit(scene, job);
    job.Files().SetModel(PackModel(job.Path(), Export(normalized.Scene(), job)));
}

} // namespace Assimp::Legacy
