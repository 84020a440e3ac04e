// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Registry.h"

#include "LegacyExtras/Normalize/Loaders/Loaders.h"
#include "Plugin/Formats.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy {
namespace {

/// By name, because the loader may be another copy of this code: preloaded, or built into Assimp.
BaseImporter *LoaderCalled(const Importer &importer, std::string_view name) {
    for (std::size_t i = 0; i < importer.GetImporterCount(); ++i) {
        const aiImporterDesc *const info = importer.GetImporterInfo(i);
        if (info != nullptr && info->mName != nullptr && name == info->mName) {
            return importer.GetImporter(i);
        }
    }
    return nullptr;
}

/// Loaders are asked in order, and a new one can only go last. So all that follow a mended one are added again too.
void MendLoaders(Importer &importer, const Host &host) {
    std::vector<std::pair<BaseImporter *, BaseImporter *>> moved;
    for (std::size_t i = 0; i < importer.GetImporterCount(); ++i) {
        BaseImporter *const loader = importer.GetImporter(i);
        if (BaseImporter *const mended = Mended(loader, host); mended != loader || !moved.empty()) {
            moved.emplace_back(loader, mended);
        }
    }
    for (const auto &[loader, mended] : moved) {
        importer.UnregisterLoader(loader);
        importer.RegisterLoader(mended);
    }
}

void AddLoader(Importer &importer, const Format &format, const Host &host) {
    std::unique_ptr<FormatImporter> loader = format.mMakeImporter();
    loader->SetHost(host);
    // Loaders are asked in order, and in Assimp 5.2 to 6.0 Ogre's says yes to every *.mesh; ours look inside.
    BaseImporter *const rival = importer.GetImporter(format.mInfo.mId);
    importer.RegisterLoader(loader.release());
    if (rival != nullptr && importer.UnregisterLoader(rival) == aiReturn_SUCCESS) {
        importer.RegisterLoader(rival);
    }
}

} // namespace

void Register(Importer &importer, const Host &host) {
    MendLoaders(importer, host);
    for (const Format &format : Formats()) {
        const std::unique_ptr<BaseImporter> old(LoaderCalled(importer, format.mInfo.mDescription));
        importer.UnregisterLoader(old.get());
        AddLoader(importer, format, host);
    }
}

void Register(Importer &importer) {
    importer.SetPropertyBool(kKnowsOptionsProperty, true);
    MendLoaders(importer, Host());
    for (const Format &format : Formats()) {
        if (LoaderCalled(importer, format.mInfo.mDescription) == nullptr) {
            AddLoader(importer, format, Host());
        }
    }
}

void Register(Exporter &exporter) {
    for (const Format &format : Formats()) {
        // This refuses an id that it has already, which makes a second call harmless.
        exporter.RegisterExporter({ format.mInfo.mId, format.mInfo.mDescription, format.mInfo.mId, format.mExport });
    }
}

} // namespace Assimp::Legacy
