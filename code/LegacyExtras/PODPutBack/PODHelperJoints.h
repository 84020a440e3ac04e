// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The one rule that the glTF writer and putting back must share. A rig's GLB lists each moving node as a joint, and
/// leaves the scale out of those that no skin follows.
#pragma once

#include "Legacy/Base/Transforms.h"

namespace Assimp::Legacy::POD {

/// The scale that is left out of such a joint, given its transform at rest; negative if that mirrors. Nothing for one
/// that is so small that it is meant to be hidden.
inline std::optional<double> ScaleLeftOutOf(const Matrix &rest) {
    constexpr double kSmallestShown = 2e-3;
    const double scale = std::cbrt(rest.Determinant());
    return std::abs(scale) >= kSmallestShown ? std::optional(scale) : std::nullopt;
}

} // namespace Assimp::Legacy::POD
