// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// sRGB's curve, for one channel of a colour. It keeps 0 and 1, and goes on beyond both. Alpha has no curve.
#pragma once

#include <cmath>

namespace Assimp::Legacy {

inline double LinearFromSrgb(double srgb) {
    return srgb <= 0.04045 ? srgb / 12.92 : std::pow((srgb + 0.055) / 1.055, 2.4);
}

inline double SrgbFromLinear(double linear) {
    return linear <= 0.04045 / 12.92 ? linear * 12.92 : 1 + 1.055 * (std::pow(linear, 1 / 2.4) - 1);
}

} // namespace Assimp::Legacy
