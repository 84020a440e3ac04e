// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The colours of glTF, which are linear where a scene's are sRGB.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"

#include <cmath>

namespace Assimp::Legacy {

inline double LinearFromSrgb(double srgb) {
    return srgb <= 0.04045 ? srgb / 12.92 : std::pow((srgb + 0.055) / 1.055, 2.4);
}

inline double SrgbFromLinear(double linear) {
    return linear <= 0.04045 / 12.92 ? linear * 12.92 : 1 + 1.055 * (std::pow(linear, 1 / 2.4) - 1);
}

/// Converts the colours of materials, vertices and lights.
void ColorsToSrgb(Draft &draft);

/// Makes a set of vertex colours opaque if its alpha is 0 throughout, which is what Assimp 5.2 to 6.0 gives for glTF
/// colours that have no alpha.
void RestoreMissingAlpha(Draft &draft);

} // namespace Assimp::Legacy
