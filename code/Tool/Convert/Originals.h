// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The POD files of a game, among which each of a folder of edits finds its original.
#pragma once

#include "Tool/Convert/Walk.h"

#include <map>

namespace Assimp::Legacy::Tool {

class Originals {
public:
    /// Those in and below `game`, but not in `leftOut`.
    Originals(const fs::path &game, const fs::path &leftOut);

    /// Whether a file in a folder of edits is one, by its extension.
    static bool IsEdit(const fs::path &file);

    /// The POD file with the edit's name: the one at the same place in the game, or else the only one anywhere in it.
    /// Throws Error if there is none, or several.
    const FoundFile &Of(const fs::path &relative) const;

    const std::multimap<std::string, FoundFile> &All() const { return mByName; }

private:
    fs::path mGame;
    std::multimap<std::string, FoundFile> mByName; ///< In lower case, without extensions.
};

} // namespace Assimp::Legacy::Tool
