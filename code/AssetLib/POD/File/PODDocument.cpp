// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODDocument.h"

#include <cmath>
#include <limits>

namespace Assimp::Legacy::POD {
namespace {

std::size_t ComponentSize(DataType type) {
    switch (type) {
    case DataType::UInt8:
    case DataType::Int8:
    case DataType::Int8Normalized:
    case DataType::UInt8Normalized: return 1;
    case DataType::UInt16:
    case DataType::Int16:
    case DataType::Int16Normalized:
    case DataType::UInt16Normalized:
    case DataType::Half: return 2;
    default: return 4;
    }
}

bool IsPacked(DataType type) {
    return (type >= DataType::Rgba && type <= DataType::Dec3n) || type == DataType::Abgr;
}

double FromHalf(std::uint16_t bits) {
    const auto exponent = static_cast<int>(BitField(bits, 10, 5));
    const std::uint32_t fraction = BitField(bits, 0, 10);
    if (exponent == 31) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    const double size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
    return BitField(bits, 15, 1) != 0 ? -size : size;
}

double DecodeComponent(DataType type, const std::uint8_t *at) {
    switch (type) {
    case DataType::Int32: return Load<std::int32_t>(at);
    case DataType::UInt32: return Load<std::uint32_t>(at);
    case DataType::Fixed: return FromFixed(at);
    case DataType::Int16: return Load<std::int16_t>(at);
    case DataType::UInt16: return Load<std::uint16_t>(at);
    case DataType::Int16Normalized: return Load<std::int16_t>(at) / 32767.0;
    case DataType::UInt16Normalized: return Load<std::uint16_t>(at) / 65535.0;
    case DataType::Int8: return Load<std::int8_t>(at);
    case DataType::UInt8: return *at;
    case DataType::Int8Normalized: return Load<std::int8_t>(at) / 127.0;
    case DataType::UInt8Normalized: return *at / 255.0;
    case DataType::Half: return FromHalf(Load<std::uint16_t>(at));
    default: return Load<float>(at);
    }
}

double UnpackComponent(DataType type, const std::uint8_t *word, unsigned component) {
    constexpr std::array<std::size_t, 4> kPlaceInBgra{ 2, 1, 0, 3 };
    switch (type) {
    case DataType::Rgba: return word[3 - component] / 255.0;
    case DataType::Abgr: return word[component] / 255.0;
    case DataType::UByte4: return word[component];
    case DataType::Dec3n:
        return (static_cast<int>(BitField(Load<std::uint32_t>(word), 10 * component, 10) ^ 512U) - 512) / 511.0;
    default: return word[kPlaceInBgra[component]] / 255.0;
    }
}

} // namespace

std::size_t Array::Width() const {
    if (Exists() && IsPacked(mType)) {
        return mType == DataType::Dec3n ? 3 : 4;
    }
    return mComponents;
}

std::size_t Array::ElementSize() const {
    return IsPacked(mType) ? 4 : ComponentSize(mType) * mComponents;
}

void Array::Decode(std::size_t index, Element &element) const {
    const std::uint8_t *const at = mData.data() + index * mStride;
    const bool packed = IsPacked(mType);
    const std::size_t size = ComponentSize(mType);
    for (unsigned i = 0; i < Width(); ++i) {
        element[i] = packed ? UnpackComponent(mType, at, i) : DecodeComponent(mType, at + i * size);
    }
}

} // namespace Assimp::Legacy::POD
