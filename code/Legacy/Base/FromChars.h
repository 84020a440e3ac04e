// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// std::from_chars for every kind of number. libc++ has it for floating point only since version 20.
#pragma once

#include <charconv>
#include <type_traits>

namespace Assimp::Legacy {

/// Gives what std::from_chars does, exactly and whatever the locale, with only the C library.
std::from_chars_result RealFromChars(const char *first, const char *last, float &value);
std::from_chars_result RealFromChars(const char *first, const char *last, double &value);

#if defined(__cpp_lib_to_chars)
inline constexpr bool kHasStandardRealFromChars = true;
#else
inline constexpr bool kHasStandardRealFromChars = false;
#endif

template <class Number>
std::from_chars_result FromChars(const char *first, const char *last, Number &value) {
    if constexpr (std::is_floating_point_v<Number> && !kHasStandardRealFromChars) {
        return RealFromChars(first, last, value);
    } else {
        return std::from_chars(first, last, value);
    }
}

} // namespace Assimp::Legacy
