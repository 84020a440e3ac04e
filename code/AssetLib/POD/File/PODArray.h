// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// POD's data blocks: one attribute of a mesh, in any of its types.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <array>

namespace Assimp::Legacy::POD {

enum class DataType : std::uint32_t {
    None,
    Float,
    Int32,
    UInt16,
    Rgba,
    Argb,
    D3dColor,
    UByte4,
    Dec3n,
    Fixed,
    UInt8,
    Int16,
    Int16Normalized,
    Int8,
    Int8Normalized,
    UInt8Normalized,
    UInt16Normalized,
    UInt32,
    Abgr,
    Half,
};

inline constexpr std::size_t kMostComponents = 16;

using Element = std::array<double, kMostComponents>;

struct Array {
    DataType mType = DataType::None;
    std::uint32_t mComponents = 0; ///< 0 if the mesh lacks the attribute. A packed type counts as 1.
    std::uint32_t mStride = 0;
    Bytes mData; ///< From the first element on.
    std::size_t mOffset = 0; ///< Where mData is in the file.

    bool Exists() const { return mComponents != 0; }

    /// The numbers in one element, once it is unpacked.
    std::size_t Width() const;

    /// The bytes in one element.
    std::size_t ElementSize() const;

    /// Sets the first Width() numbers of `element`. Colours come out as red, green, blue and alpha.
    void Decode(std::size_t index, Element &element) const;
};

inline double FromFixed(const std::uint8_t *at) {
    return Load<std::int32_t>(at) / 65536.0;
}

} // namespace Assimp::Legacy::POD
