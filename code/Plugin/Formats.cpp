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
#include "LegacyExtras/PODGame/PODGameImporter.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"
#include "LegacyExtras/PODPutBack/PODPutBack.h"
#include "Plugin/Environment.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

template <class Base, class Concrete>
std::unique_ptr<Base> Make() {
    return std::make_unique<Concrete>();
}

template <class ConcreteExporter>
void ExportForHost(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    Host host = OrdinaryHost();
    ExportProperties hosted = *properties;
    if (HostOf(hosted) == nullptr) {
        AttachHost(hosted, host);
    }
    ExportScene<ConcreteExporter>(path, io, scene, &hosted);
}

enum class Pictures { No, Yes };

template <class ConcreteImporter, class ConcreteExporter>
constexpr Format FormatRow(const FormatInfo &info, Span<const Option> options, Pictures pictures) {
    return { info, options, Make<FormatImporter, ConcreteImporter>, Make<FullExporter, ConcreteExporter>,
        ExportScene<ConcreteExporter>, ExportForHost<ConcreteExporter>, pictures == Pictures::Yes };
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

} // namespace Assimp::Legacy
