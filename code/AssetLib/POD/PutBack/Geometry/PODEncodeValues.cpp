// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODEncodeValues.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace Assimp::Legacy::POD::PutBack {
namespace {

template <class Integer>
constexpr TypeRange Whole(double divisor = 1) {
    return { std::numeric_limits<Integer>::min() / divisor, std::numeric_limits<Integer>::max() / divisor,
        1 / divisor };
}

std::uint16_t ToHalf(double value) {
    constexpr int kLeastExponent = -14;
    constexpr int kFractionBits = 10;
    const int exponent = value == 0 ? kLeastExponent : std::max(std::ilogb(value), kLeastExponent);
    // The leading bit adds one to the exponent's field, and so does a fraction that rounds up.
    const long digits = std::lround(std::ldexp(std::abs(value), kFractionBits - exponent));
    return static_cast<std::uint16_t>(
            (value < 0 ? 0x8000 : 0) + ((exponent - kLeastExponent) << kFractionBits) + digits);
}

/// Where a component of a packed type is in its word.
unsigned ShiftOf(DataType type, unsigned component) {
    constexpr std::array<unsigned, 4> kPlaceInBgra{ 2, 1, 0, 3 };
    switch (type) {
    case DataType::Rgba: return 8 * (3 - component);
    case DataType::Argb:
    case DataType::D3dColor: return 8 * kPlaceInBgra[component];
    case DataType::Dec3n: return 10 * component;
    default: return 8 * component;
    }
}

} // namespace

TypeRange RangeOf(DataType type) {
    switch (type) {
    case DataType::None:
    case DataType::Float: return { std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max(), 0 };
    case DataType::Half: return { -65504, 65504, 0 };
    case DataType::Int32: return Whole<std::int32_t>();
    case DataType::UInt32: return Whole<std::uint32_t>();
    case DataType::Fixed: return Whole<std::int32_t>(65536);
    case DataType::Int16: return Whole<std::int16_t>();
    case DataType::UInt16: return Whole<std::uint16_t>();
    case DataType::Int16Normalized: return Whole<std::int16_t>(32767);
    case DataType::UInt16Normalized: return Whole<std::uint16_t>(65535);
    case DataType::Int8: return Whole<std::int8_t>();
    case DataType::Int8Normalized: return Whole<std::int8_t>(127);
    case DataType::UInt8:
    case DataType::UByte4: return Whole<std::uint8_t>();
    case DataType::Dec3n: return { -512 / 511.0, 1, 1 / 511.0 };
    default: return Whole<std::uint8_t>(255);
    }
}

void EncodeElement(const Array &array, const double *values, std::uint8_t *out) {
    const TypeRange range = RangeOf(array.mType);
    const bool isPacked = Array{ array.mType, 1, 0, {} }.Width() > 1;
    const std::size_t size = array.ElementSize() / array.Width();
    std::uint32_t word = 0;
    for (unsigned i = 0; i < array.Width(); ++i) {
        const double value = std::isnan(values[i]) ? 0 : std::clamp(values[i], range.mLeast, range.mMost);
        const auto steps = static_cast<std::uint32_t>(range.mStep > 0 ? std::llround(value / range.mStep) : 0);
        if (isPacked) {
            word |= BitField(steps, 0, array.mType == DataType::Dec3n ? 10 : 8) << ShiftOf(array.mType, i);
            Store(out, word);
        } else if (array.mType == DataType::Float) {
            out = Store(out, static_cast<float>(value) + 0);
        } else if (size == 2) {
            out = Store(out, array.mType == DataType::Half ? ToHalf(value) : static_cast<std::uint16_t>(steps));
        } else {
            out = size == 1 ? Store(out, static_cast<std::uint8_t>(steps)) : Store(out, steps);
        }
    }
}

} // namespace Assimp::Legacy::POD::PutBack
