// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Export.h"

#include "Legacy/Base/Error.h"
#include "Legacy/BaseExporter.h"
#include "Legacy/Foreign/PlainScene.h"
#include "Output/Render.h"

#include <assimp-legacy/export.h>
#include <assimp/Exceptional.h>

namespace Assimp::Legacy {
namespace Output {
namespace {

constexpr const char *kRelayId = "assimp-legacy-relay";

using Relayed = std::function<void(const aiScene &)>;

void RunRelayed(const char * /*path*/, IOSystem * /*io*/, const aiScene *scene, const ExportProperties *properties) {
    const Relayed &work = *static_cast<const Relayed *>(properties->GetPropertyCallback(kRelayId)(nullptr));
    try {
        work(*scene);
    } catch (const std::exception &error) {
        throw DeadlyExportError(CauseOf(error));
    }
}

/// Runs `work` as an export format of `exporter`'s, which is the only way to set its error, and to have it
/// preprocess a scene. `work` gets Assimp's copy of `scene`.
aiReturn Relay(Exporter &exporter, const aiScene &scene, unsigned preprocessing, Relayed work) {
    ExportProperties properties;
    properties.SetPropertyCallback(kRelayId, [&work](void *) -> void * { return &work; });
    exporter.RegisterExporter({ kRelayId, "", "", RunRelayed });
    const aiReturn result = exporter.Export(&scene, kRelayId, "", preprocessing, &properties);
    exporter.UnregisterExporter(kRelayId);
    return result;
}

void Preprocessed(const aiScene &scene, unsigned preprocessing, const Relayed &work) {
    if (preprocessing == 0) {
        work(scene);
        return;
    }
    const PlainScene plain(scene); // Assimp's steps would misread a foreign scene too, and its copy may abort.
    Exporter exporter;
    if (Relay(exporter, plain.Scene(), preprocessing, work) != aiReturn_SUCCESS) {
        Fail(exporter.GetErrorString());
    }
}

} // namespace

aiReturn ExportFrom(const std::string &sourcePath, Exporter &exporter, const aiScene *scene, const char *id,
        const char *path, unsigned preprocessing, const ExportProperties *properties) {
    if (scene != nullptr && id != nullptr && !IsKnownTarget(id)) {
        return exporter.Export(scene, id, path, preprocessing, properties);
    }
    const ExportProperties none;
    aiScene empty;
    empty.mRootNode = new aiNode();
    return Relay(exporter, empty, 0, [&](const aiScene &) {
        if (scene == nullptr || id == nullptr || path == nullptr) {
            Fail("an export needs a scene, a format and a path");
        }
        const Host *const host = properties != nullptr ? BaseExporter::HostOf(*properties) : nullptr;
        Publisher files(
                *exporter.GetIOHandler(), path, Publishing::AsAssimp, { host != nullptr ? host->mInputs : nullptr });
        const Request request{ id, files, properties != nullptr ? *properties : none, sourcePath };
        Preprocessed(*scene, preprocessing, [&](const aiScene &ready) { Render(ready, request); });
        files.Publish();
    });
}

} // namespace Output

aiReturn Export(Exporter &exporter, const aiScene *scene, const char *formatId, const char *path,
        unsigned int preprocessing, const ExportProperties *properties) {
    return Output::ExportFrom("", exporter, scene, formatId, path, preprocessing, properties);
}

} // namespace Assimp::Legacy
