// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Numbers into each of POD's data types: the reverse of Array::Decode().
#pragma once

#include "AssetLib/POD/File/PODArray.h"

namespace Assimp::Legacy::POD::PutBack {

/// The numbers that a type holds.
struct TypeRange {
    double mLeast;
    double mMost;
    double mStep; ///< 0 for floating point.
};

TypeRange RangeOf(DataType type);

/// Writes one element of `array`, from its Width() numbers. Each becomes the nearest that the type holds.
void EncodeElement(const Array &array, const double *values, std::uint8_t *out);

} // namespace Assimp::Legacy::POD::PutBack
