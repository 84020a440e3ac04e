// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The warnings of one import or export. Repeats are counted, not repeated.
#pragma once

#include "Legacy/Base/Strings.h"

#include <string>
#include <vector>

namespace Assimp::Legacy {

class Warnings {
public:
    template <class... Parts>
    void Add(const Parts &...parts) {
        Count(Concat(parts...), 1);
    }

    /// Adds all of `others`, and counts those that are here already.
    void Merge(const Warnings &others);

    /// Each different warning, in the order of first appearance.
    std::vector<std::string> Lines() const;

private:
    struct Entry {
        std::string mText;
        std::size_t mCount;
    };

    void Count(std::string text, std::size_t times);

    std::vector<Entry> mEntries;
    std::size_t mUnlisted = 0;
};

} // namespace Assimp::Legacy
