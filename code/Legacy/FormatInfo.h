// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is known of a format before any file is opened.
#pragma once

#include "Legacy/Option.h"
#include "Legacy/Span.h"

namespace Assimp::Legacy {

struct FormatInfo {
    const char *mId; ///< The export id, and the usual extension.
    const char *mName; ///< As messages give it.
    const char *mDescription;
    const char *mExtensions; ///< Separated by spaces.
    bool mBinary;
    Span<const Option> mOptions;

    /// Whether `path` ends in one of the extensions, in any letter case.
    bool Names(std::string_view path) const;
};

} // namespace Assimp::Legacy
