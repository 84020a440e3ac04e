// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The module that the preload library loads into a program with the right Assimp.

#include "Preload/Hooks.h"

#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "Output/Render.h"
#include "Plugin/Environment.h"
#include "Plugin/Formats.h"
#include "Plugin/Registry.h"
#include "Preload/CInterface.h"

#include <assimp-legacy/registry.h>
#include <assimp/DefaultIOSystem.h>
#include <assimp/Importer.hpp>

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace Assimp::Legacy {
namespace {

/// What `assimp-legacy export` has read. In any other program it stays empty.
FileSet &ReadByExportCommand() {
    static FileSet read;
    return read;
}

/// From the first file that an export writes to its end, a signal waits, so that no half-written file is left.
class SignalsHeld {
public:
    SignalsHeld() { pthread_sigmask(SIG_BLOCK, nullptr, &mBefore); }
    SignalsHeld(const SignalsHeld &) = delete;
    SignalsHeld &operator=(const SignalsHeld &) = delete;
    ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &mBefore, nullptr); }

    static void Start() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ }) {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, nullptr);
    }

private:
    sigset_t mBefore{};
};

Host HostThatPrints() {
    const auto printer = [](const char *kind) {
        return [kind](const std::string &line) {
            std::fputs(Concat("assimp-legacy: ", kind, ": ", line, '\n').c_str(), stderr);
        };
    };
    Host host = OrdinaryHost();
    host.mWarn = printer("warning");
    host.mInfo = printer("note");
    return host;
}

void ImporterMade(Importer &importer) {
    if (std::getenv(kExportSourceVariable) != nullptr) {
        std::signal(SIGXFSZ, SIG_IGN); // The write fails in its place, and says why.
        static DefaultIOSystem disk;
        importer.SetIOHandler(new RecordingIO(disk, ReadByExportCommand()));
    }
    Register(importer, HostThatPrints());
}

void ExporterMade(Exporter &exporter) {
    Register(exporter);
}

int ExportWithHost(ExportFunction real, Exporter *exporter, const aiScene *scene, const char *id, const char *path,
        unsigned steps, const ExportProperties *properties) {
    // An export that has a host is one that Output has started.
    if (scene == nullptr || id == nullptr || (properties != nullptr && HostOf(*properties) != nullptr)) {
        return real(exporter, scene, id, path, steps, properties);
    }
    Host host = HostThatPrints();

    ExportProperties hosted = properties != nullptr ? *properties : ExportProperties();
    AttachHost(hosted, host);
    const char *const source = std::getenv(kExportSourceVariable);
    const bool isOurConversion = source != nullptr && Output::IsOurs(*scene) && Output::IsKnownTarget(id);
    if (isOurConversion || FormatWithId(id) != nullptr) {
        const SignalsHeld held;
        const Output::SourceFiles files{ source != nullptr ? source : "", &ReadByExportCommand(), SignalsHeld::Start };
        return Output::ExportFrom(files, *exporter, scene, id, path, steps, &hosted);
    }
    if (AbortsAssimp(*scene)) {
        Draft flat(*scene);
        FlattenMetadata(flat);
        return real(exporter, &SceneView(flat).Scene(), id, path, steps, &hosted);
    }
    return real(exporter, scene, id, path, steps, &hosted);
}

} // namespace

const Hooks kAssimpLegacyHooks{ ImporterMade, ExporterMade, ExportWithHost, StandInsFor };

} // namespace Assimp::Legacy
