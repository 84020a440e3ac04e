// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Formats.h"

#include "AssetLib/MESH/MESHExporter.h"
#include "AssetLib/MESH/MESHFormat.h"
#include "AssetLib/MESH/MESHImporter.h"
#include "AssetLib/PLG/PLGExporter.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGImporter.h"
#include "AssetLib/POL/POLExporter.h"
#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLImporter.h"
#include "AssetLib/POLY/POLYExporter.h"
#include "AssetLib/POLY/POLYFormat.h"
#include "AssetLib/POLY/POLYImporter.h"
#include "LegacyExtras/Normalize/Loaders/Loaders.h"
#include "LegacyExtras/PODGame/PODGameImporter.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"
#include "LegacyExtras/PODPutBack/PODPutBack.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

template <class Base, class Concrete>
std::unique_ptr<Base> Make() {
    return std::make_unique<Concrete>();
}

enum class Pictures { No, Yes };

template <class ConcreteImporter, class ConcreteExporter>
constexpr Format FormatRow(const FormatInfo &info, Span<const Option> options, Pictures pictures) {
    return { info, options, Make<FormatImporter, ConcreteImporter>, Make<FullExporter, ConcreteExporter>,
        ExportScene<ConcreteExporter>, pictures == Pictures::Yes };
}

constexpr std::array kFormats{
    FormatRow<POD::GameImporter, POD::GameExporter>(POD::kFormat, POD::kOptions, Pictures::Yes),
    FormatRow<POLImporter, WithExtras<POLExporter>>(POL::kFormat, {}, Pictures::Yes),
    FormatRow<PLGImporter, WithExtras<PLGExporter>>(PLG::kFormat, PLG::kOptions, Pictures::No),
    FormatRow<POLYImporter, WithExtras<POLYExporter>>(POLY::kFormat, {}, Pictures::No),
    FormatRow<MESHImporter, WithExtras<MESHExporter>>(MESH::kFormat, MESH::kOptions, Pictures::No),
};

template <class Predicate>
const Format *FindFormat(Predicate predicate) {
    const auto format = std::find_if(kFormats.begin(), kFormats.end(), predicate);
    return format != kFormats.end() ? &*format : nullptr;
}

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

} // namespace

Span<const Format> Formats() {
    return kFormats;
}

const Format *FormatWithId(std::string_view id) {
    return FindFormat([&](const Format &row) { return id == row.mInfo.mId; });
}

const Format *FormatNaming(std::string_view path) {
    return FindFormat([&](const Format &row) { return row.mInfo.Names(path); });
}

void Register(Importer &importer, const Host &host) {
    MendLoaders(importer, host);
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
