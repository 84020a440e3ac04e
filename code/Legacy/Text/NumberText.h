// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Numbers as text, just as std::to_chars gives them, but faster for those that models are made of.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <charconv>

namespace Assimp::Legacy {

/// The room that WriteNumber() needs. It may scribble on what it does not use.
inline constexpr std::size_t kNumberRoom = 32;

/// The eight decimal digits of `value`, which is below 10^8: the first in the lowest byte.
constexpr std::uint64_t SpreadDigits(std::uint32_t value) {
    const std::uint64_t fours = value / 10000 | std::uint64_t{ value % 10000 } << 32;
    const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const std::uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

inline constexpr std::uint64_t kEightZeros = 0x3030303030303030;

/// Writes `value`, which is below 10^8, as `count` digits, from 1 to 8.
inline std::uint8_t *WriteDigits(std::uint8_t *out, std::uint32_t value, unsigned count) {
    Store(out, (SpreadDigits(value) | kEightZeros) >> 8 * (8 - count));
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
