// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Text/TextWriter.h"

#include <cmath>

namespace Assimp::Legacy {
namespace {

constexpr std::array<std::uint64_t, 12> kTens{ 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000,
    1000000000, 10000000000, 100000000000 };

/// `value` / 2^`shift`, rounded to the nearest, and to even on a tie.
std::uint64_t RoundedShift(std::uint64_t value, unsigned shift) {
    return (value + (std::uint64_t{ 1 } << (shift - 1)) - 1 + (value >> shift & 1)) >> shift;
}

constexpr std::array<std::uint32_t, 10000> SpellFourDigits() {
    std::array<std::uint32_t, 10000> texts{};
    for (std::uint32_t n = 0; n < texts.size(); ++n) {
        texts[n] = 0x30303030 | n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
    }
    return texts;
}

} // namespace

const std::array<std::uint32_t, 10000> kFourDigits = SpellFourDigits();

std::uint8_t *WriteNumber(std::uint8_t *out, float number) {
    const auto bits = BitCast<std::uint32_t>(number);
    const std::uint32_t stored = BitField(bits, 0, 23);
    // In this range plain decimals are the shortest. Below a power of two the floats lie closer than above it.
    if (!(std::abs(number) > 0.001F && std::abs(number) < 99999) || stored == 0) {
        return WriteNumber<float>(out, number);
    }
    *out = '-';
    out += bits >> 31;
    // The number is mantissa / 2^shift, and whatever is within half of 1 / 2^shift of it reads back as it.
    const std::uint64_t mantissa = stored | 1U << 23;
    const unsigned shift = 150 - BitField(bits, 23, 8);
    const std::uint64_t fraction = mantissa & ((std::uint64_t{ 1 } << shift) - 1);
    out = WriteNumber(out, static_cast<std::uint32_t>(mantissa >> shift));
    if (fraction == 0) {
        return out;
    }
    // With `places` decimals, steps are wider than that range, so at most one falls in it. If one does, it is the
    // answer, less its closing zeros. If not, the nearest with one more decimal is in range. 1233 / 4096 is log10(2).
    unsigned places = shift * 1233 >> 12;
    const std::uint64_t scaled = fraction * kTens[places];
    const std::uint64_t coarse = RoundedShift(scaled, shift);
    const bool inRange = 2 * (scaled - (coarse << shift)) + kTens[places] < 2 * kTens[places];
    std::uint64_t decimals = inRange ? coarse : RoundedShift(scaled * 10, shift);
    places += inRange ? 0 : 1;
    for (; decimals % 10 == 0; decimals /= 10) {
        --places;
    }
    *out++ = '.';
    if (places > 8) {
        out = WriteDigits(out, static_cast<std::uint32_t>(decimals / kTens[8]), places - 8);
        return WriteDigits(out, static_cast<std::uint32_t>(decimals % kTens[8]), 8);
    }
    return WriteDigits(out, static_cast<std::uint32_t>(decimals), places);
}

} // namespace Assimp::Legacy
