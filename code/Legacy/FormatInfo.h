// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is known of a format before any file is opened: its names, and what an option is.
#pragma once

#include "Legacy/Build/Metadata.h"

#include <string>
#include <string_view>

namespace Assimp::Legacy {

struct Option {
    const char *mName;
    const char *mDefault;
    const char *mHelp;
    const char *mWords = nullptr; ///< The words that it takes, separated by spaces; null if it takes any text.
    int mLeast = 0; ///< It also takes the numbers from mLeast to mMost.
    int mMost = -1;

    static constexpr Option Flag(const char *name, bool on, const char *help) {
        return { name, on ? "true" : "false", help, "true false", 0, 1 };
    }

    /// The valid values, for a message or the help.
    std::string Values() const;

    /// `value` in its usual spelling. Fails, listing the valid values, if it is none of them.
    std::string Accept(std::string_view value) const;

    /// For an option that is a factor. Fails unless `value` is a number above 0.
    double AsFactor(std::string_view value) const;
};

struct FormatInfo : FormatNames {
    const char *mExtensions; ///< Separated by spaces.
    bool mBinary;

    /// Whether `path` ends in one of the extensions, in any letter case.
    bool Names(std::string_view path) const;
};

} // namespace Assimp::Legacy
