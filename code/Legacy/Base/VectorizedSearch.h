// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A search for what is hardly ever there, such as a bad number in a large array.
#pragma once

#include <cstddef>
#include <optional>

namespace Assimp::Legacy {

/// The first index below `count` for which `holds` is true. It asks about them all, and about some twice.
template <class Predicate>
std::optional<std::size_t> FindRare(std::size_t count, Predicate holds) {
    // A loop without an early exit is one that compilers can vectorise.
    unsigned any = 0;
    for (std::size_t i = 0; i < count; ++i) {
        any |= holds(i) ? 1U : 0U;
    }
    for (std::size_t i = 0; any != 0 && i < count; ++i) {
        if (holds(i)) {
            return i;
        }
    }
    return std::nullopt;
}

} // namespace Assimp::Legacy
