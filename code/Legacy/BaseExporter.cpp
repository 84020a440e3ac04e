// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/BaseExporter.h"

#include "Legacy/Flatten/SceneChecks.h"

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

void BaseExporter::Deliver(const std::string &path, IOSystem &io, const aiScene &scene,
        const ExportProperties &properties, const Take &take) {
    const Host none;
    const Host *const host = HostOf(properties);
    Job job(mFormat.mName, path, io, properties, host != nullptr ? *host : none);
    const std::optional<std::string> failure = job.Run([&] {
        CheckScene(scene);
        std::vector<SideFile> files;
        Buffer content = Export(scene, job, files);
        files.push_back({ path, PackModel(path, std::move(content)) });
        take(files);
    });
    if (failure) {
        throw DeadlyExportError(*failure);
    }
}

void BaseExporter::WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    Deliver(path, *io, *scene, *properties, [io](const std::vector<SideFile> &files) { WriteFiles(*io, files); });
}

} // namespace Assimp::Legacy
