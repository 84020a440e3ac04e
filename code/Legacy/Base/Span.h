// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A view of consecutive values, as C++20 has it.
#pragma once

#include <cstddef>
#include <type_traits>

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

} // namespace Assimp::Legacy
