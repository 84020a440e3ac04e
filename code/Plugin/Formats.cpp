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

template <class ConcreteImporter>
std::unique_ptr<FormatImporter> Make() {
    return std::make_unique<ConcreteImporter>();
}

constexpr std::array kFormats{
    Format{ POD::kFormat, Make<PODImporter>, ExportScene<PODExporter> },
    Format{ POL::kFormat, Make<POLImporter>, ExportScene<POLExporter> },
    Format{ PLG::kFormat, Make<PLGImporter>, ExportScene<PLGExporter> },
    Format{ POLY::kFormat, Make<POLYImporter>, ExportScene<POLYExporter> },
    Format{ MESH::kFormat, Make<MESHImporter>, ExportScene<MESHExporter> },
};

} // namespace

Span<const Format> Formats() {
    return kFormats;
}

const Format *FormatNaming(std::string_view path) {
    const auto *const format =
            std::find_if(kFormats.begin(), kFormats.end(), [&](const Format &row) { return row.mInfo.Names(path); });
    return format != kFormats.end() ? format : nullptr;
}

} // namespace Assimp::Legacy
