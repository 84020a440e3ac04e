// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The one exception that readers and writers throw, which FormatImporter and BaseExporter turn into Assimp's; and
/// warnings, whose repeats are counted.
#pragma once

#include "Legacy/Base/Strings.h"

#include <stdexcept>
#include <string>
#include <vector>

namespace Assimp::Legacy {

class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Parts>
[[noreturn]] void Fail(const Parts &...parts) {
    throw Error(Concat(parts...));
}

template <class... Parts>
[[noreturn]] void FailAtByte(std::size_t offset, const Parts &...parts) {
    Fail("byte ", offset, ": ", parts...);
}

/// The message for anything that an import or an export may throw.
inline std::string CauseOf(const std::exception &error) {
    return dynamic_cast<const std::bad_alloc *>(&error) != nullptr ? "not enough memory" : error.what();
}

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
