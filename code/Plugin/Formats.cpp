// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Formats.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODImporter.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

template <class ConcreteImporter>
std::unique_ptr<FormatImporter> Make() {
    return std::make_unique<ConcreteImporter>();
}

constexpr std::array kFormats{
    Format{ POD::kFormat, Make<PODImporter>, nullptr },
};

} // namespace

Span<const Format> Formats() {
    return kFormats;
}

const Format *FormatNaming(std::string_view path) {
    const auto *const format = std::find_if(kFormats.begin(), kFormats.end(), [&](const Format &row) { return row.mInfo.Names(path); });
    return format != kFormats.end() ? format : nullptr;
}

} // namespace Assimp::Legacy
