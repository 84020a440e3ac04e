// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Numbers as text, just as std::to_chars gives them, but faster for those that models are made of.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <array>
#include <charconv>

namespace Assimp::Legacy {

/// The room that WriteNumber() needs. It may scribble on what it does not use.
inline constexpr std::size_t kNumberRoom = 32;

/// For each number below 10,000, its four digits as text: the first in the lowest byte.
extern const std::array<std::uint32_t, 10000> kFourDigits;

/// Writes `value`, which is below 10^8, as `count` digits, from 1 to 8.
inline std::uint8_t *WriteDigits(std::uint8_t *out, std::uint32_t value, unsigned count) {
    const std::uint64_t digits = kFourDigits[value / 10000] | std::uint64_t{ kFourDigits[value % 10000] } << 32;
    Store(out, digits >> 8 * (8 - count));
    return out + count;
}

/// Each of these returns the end of the text.
template <class Number>
std::uint8_t *WriteNumber(std::uint8_t *out, Number number) {
    char *const text = reinterpret_cast<char *>(out);
    return out + (std::to_chars(text, text + kNumberRoom, number).ptr - text);
}

inline std::uint8_t *WriteNumber(std::uint8_t *out, std::uint32_t number) {
    if (number < 10) {
        return Store(out, static_cast<std::uint8_t>('0' + number));
    }
    if (number >= 100000000) {
        return WriteNumber<std::uint32_t>(out, number);
    }
    // The length is found apart from the digits, so that the next number need not wait for them.
    unsigned count = 2;
    for (const std::uint32_t power : { 100U, 1000U, 10000U, 100000U, 1000000U, 10000000U }) {
        count += number >= power ? 1 : 0;
    }
    return WriteDigits(out, number, count);
}

inline std::uint8_t *WriteNumber(std::uint8_t *out, std::int32_t number) {
    return number < 0 ? WriteNumber<std::int32_t>(out, number) : WriteNumber(out, static_cast<std::uint32_t>(number));
}

std::uint8_t *WriteNumber(std::uint8_t *out, float number);

} // namespace Assimp::Legacy
