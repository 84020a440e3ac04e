// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The table of formats. Registration, the command's help and its list of formats all read it.
#pragma once

#include "Legacy/FormatImporter.h"
#include "LegacyExtras/FullExporter.h"

#include <assimp-legacy/config.h>
#include <assimp/Exporter.hpp>

#include <memory>

namespace Assimp::Legacy {

struct Format {
    const FormatInfo &mInfo;
    Span<const Option> mOptions;
    std::unique_ptr<FormatImporter> (*mMakeImporter)();
    std::unique_ptr<FullExporter> (*mMakeExporter)();
    Exporter::fpExportFunc mExport; ///< That exporter, as Assimp wants it.
    Exporter::fpExportFunc mExportForHost; ///< The same, with the options of the environment.
    bool mHasPictures;
};

Span<const Format> Formats();

inline constexpr Option kUpAxis{ AI_CONFIG_EXPORT_UP_AXIS, "y", "the axis that points up; slicers want z", "y z" };
inline constexpr Option kScale{ AI_CONFIG_EXPORT_SCALE, "1", "a factor for the size of the whole scene" };

/// The options that belong to no one format.
inline constexpr std::array kCommonOptions{ kUpAxis, kScale };

/// Those of each format, then the common ones.
inline std::vector<Option> AllOptions() {
    std::vector<Option> options;
    for (const Format &format : Formats()) {
        options.insert(options.end(), format.mOptions.begin(), format.mOptions.end());
    }
    options.insert(options.end(), kCommonOptions.begin(), kCommonOptions.end());
    return options;
}

/// The format with this export id, or null.
const Format *FormatWithId(std::string_view id);

/// The format that has one of its extensions at the end of `path`, or null.
const Format *FormatNaming(std::string_view path);

} // namespace Assimp::Legacy
