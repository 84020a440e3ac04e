// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A view of consecutive values, as C++20 has it; and Assimp's arrays.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace Assimp::Legacy {

template <class T>
class Span {
public:
    constexpr Span() = default;
    constexpr Span(T *first, std::size_t count) : mFirst(first), mCount(count) {}

    template <class Container,
            class = std::enable_if_t<std::is_convertible_v<decltype(std::declval<Container &>().data()), T *>>>
    // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): from another Span, this is a copy
    constexpr Span(Container &&all) : mFirst(all.data()), mCount(all.size()) {}

    constexpr T *data() const { return mFirst; }
    constexpr std::size_t size() const { return mCount; }
    constexpr bool empty() const { return mCount == 0; }
    constexpr T *begin() const { return mFirst; }
    constexpr T *end() const { return mFirst + mCount; }
    constexpr T &operator[](std::size_t index) const { return mFirst[index]; }

    constexpr Span Slice(std::size_t offset, std::size_t count) const { return { mFirst + offset, count }; }
    constexpr Span From(std::size_t offset) const { return { mFirst + offset, mCount - offset }; }

private:
    T *mFirst = nullptr;
    std::size_t mCount = 0;
};

/// A view of one of Assimp's arrays, each of which is a pointer and a count.
template <class T>
constexpr Span<T> SpanOf(T *first, std::size_t count) {
    return { first, first == nullptr ? 0 : count };
}

/// Gives one of Assimp's arrays its items. The struct that holds `array` and `count` frees them.
template <class T>
Span<T> Allocate(T *&array, unsigned &count, std::size_t size) {
    array = size == 0 ? nullptr : new T[size]();
    count = static_cast<unsigned>(size);
    return { array, size };
}

/// Adds `items` at the end of one of Assimp's arrays.
template <class T>
void MoveAll(std::vector<std::unique_ptr<T>> &items, T **&array, unsigned &count) {
    T **const old = array;
    const std::size_t oldCount = count;
    std::copy_n(old, oldCount, Allocate(array, count, oldCount + items.size()).begin());
    delete[] old;
    for (std::size_t i = 0; i < items.size(); ++i) {
        array[oldCount + i] = items[i].release();
    }
    items.clear();
}

} // namespace Assimp::Legacy
