// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Formats.h"

#include "AssetLib/MESH/MESHExporter.h"
#include "AssetLib/MESH/MESHFormat.h"
#include "AssetLib/MESH/MESHImporter.h"
#include "AssetLib/PLG/PLGExporter.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGImporter.h"
#include "AssetLib/POD/Export/PODExporter.h"
#include "AssetLib/POD/Import/PODImporter.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POL/POLExporter.h"
#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLImporter.h"
#include "AssetLib/POLY/Export/POLYExporter.h"
#include "AssetLib/POLY/Import/POLYImporter.h"
#include "AssetLib/POLY/POLYFormat.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

template <class Base, class Concrete>
std::unique_ptr<Base> Make() {
    return std::make_unique<Concrete>();
}

enum class Pictures { No, Yes };

template <class ConcreteImporter, class ConcreteExporter>
constexpr Format FormatRow(const FormatInfo &info, Pictures pictures) {
    return { info, Make<FormatImporter, ConcreteImporter>, Make<BaseExporter, ConcreteExporter>,
        ExportScene<ConcreteExporter>, pictures == Pictures::Yes };
}

constexpr std::array kFormats{
    FormatRow<PODImporter, PODExporter>(POD::kFormat, Pictures::Yes),
    FormatRow<POLImporter, POLExporter>(POL::kFormat, Pictures::Yes),
    FormatRow<PLGImporter, PLGExporter>(PLG::kFormat, Pictures::No),
    FormatRow<POLYImporter, POLYExporter>(POLY::kFormat, Pictures::No),
    FormatRow<MESHImporter, MESHExporter>(MESH::kFormat, Pictures::No),
};

template <class Predicate>
const Format *FindFormat(Predicate predicate) {
    const auto *const format = std::find_if(kFormats.begin(), kFormats.end(), predicate);
    return format != kFormats.end() ? format : nullptr;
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
