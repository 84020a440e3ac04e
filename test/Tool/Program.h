// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs the built command, on any system and without a shell.
#pragma once

#include "support/Harness.h"

namespace Assimp::Legacy::Test {

struct Ran {
    int mStatus;
    std::string mOut;
    std::string mErr;
};

/// A folder in which to run the command, with one sample of each format in "models".
class Program : public testing::Test {
protected:
    Program();

    /// The backslashes that Windows puts in paths are given as slashes.
    Ran RunWith(const Lines &arguments) const;

    /// `line` holds the arguments of convert, separated by spaces.
    Ran Convert(const std::string &line) const;

    void Copy(const std::string &from, const std::string &to) const {
        WriteText(mFolder / to, ReadText(mFolder / from));
    }

    /// Puts the sample game in `folder`.
    void AddGame(const std::string &folder) const;

    /// The files in and below `folder`, by their paths from it.
    Files ContentsOf(const std::string &folder) const;

    Folder mFolder;
};

} // namespace Assimp::Legacy::Test
