// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Hints to the machine about large arrays. They change no result.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace Assimp::Legacy {

/// Asks the system to back a large block that is about to be filled with large pages.
/// Without that, first touching the pages of a big file costs more than parsing it.
void PreferLargePages(void *block, std::size_t size);

template <class T>
void ReserveLarge(std::vector<T> &items, std::size_t count) {
    items.reserve(count);
    PreferLargePages(items.data(), items.capacity() * sizeof(T));
}

/// A vector of `count` copies of `value`.
template <class T>
std::vector<T> LargeVector(std::size_t count, const T &value = T()) {
    std::vector<T> items;
    ReserveLarge(items, count);
    items.resize(count, value);
    return items;
}

inline void Prefetch([[maybe_unused]] const void *address) {
#if defined(__GNUC__)
    __builtin_prefetch(address);
#endif
}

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
