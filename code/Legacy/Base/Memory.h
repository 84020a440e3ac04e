// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Hints to the machine about large arrays. They change no result.
#pragma once

#include <cstddef>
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

} // namespace Assimp::Legacy
