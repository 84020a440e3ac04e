// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is known of a format before any file is opened.
#pragma once

#include "Legacy/Base/FormatNames.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Option.h"

namespace Assimp::Legacy {

struct FormatInfo : FormatNames {
    const char *mExtensions; ///< Separated by spaces.
    bool mBinary;
    Span<const Option> mOptions;

    /// Whether `path` ends in one of the extensions, in any letter case.
    bool Names(std::string_view path) const;
};

} // namespace Assimp::Legacy
