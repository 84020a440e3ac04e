// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/EscapedNames.h"
#include "Plugin/Formats.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>

namespace Assimp::Legacy {
namespace {

/// By name, because the loader may be another copy of this code: preloaded, or built into Assimp.
bool HasLoader(const Importer &importer, std::string_view name) {
    for (std::size_t i = 0; i < importer.GetImporterCount(); ++i) {
        const aiImporterDesc *const info = importer.GetImporterInfo(i);
        if (info != nullptr && info->mName != nullptr && name == info->mName) {
            return true;
        }
    }
    return false;
}

} // namespace

void Register(Importer &importer, const Host &host) {
    FindEscapedBuffers(importer);
    for (const Format &format : Formats()) {
        if (HasLoader(importer, format.mInfo.mDescription)) {
            continue;
        }
        std::unique_ptr<FormatImporter> loader = format.mMakeImporter();
        loader->SetHost(host);
        // Loaders are asked in order, and in Assimp 5.2 to 6.0 Ogre's says yes to every *.mesh; ours look inside.
        BaseImporter *const rival = importer.GetImporter(format.mInfo.mId);
        importer.RegisterLoader(loader.release());
        if (rival != nullptr && importer.UnregisterLoader(rival) == aiReturn_SUCCESS) {
            importer.RegisterLoader(rival);
        }
    }
}

void Register(Importer &importer) {
    Register(importer, Host());
}

void Register(Exporter &exporter) {
    for (const Format &format : Formats()) {
        // This refuses an id that it has already, which makes a second call harmless.
        exporter.RegisterExporter({ format.mInfo.mId, format.mInfo.mDescription, format.mInfo.mId, format.mExport });
    }
}

} // namespace Assimp::Legacy
