// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene looks like in world space, worked out without the product's flattening, skinning or sampling.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"

#include <assimp/scene.h>

#include <map>
#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

struct Facts {
    std::size_t mPoints = 0;
    std::size_t mLines = 0;
    std::size_t mTriangles = 0; ///< A polygon counts as its fan.
    double mArea = 0;
    double mVolume = 0; ///< Positive if the faces face out. A mirroring node turns its faces over, as renderers do.
    Vector mMin{ HUGE_VAL };
    Vector mMax{ -HUGE_VAL };
    Vector mColor; ///< The diffuse colour times any vertex colours, averaged over the area.
    std::vector<Vector> mCorners; ///< Of every face drawn.
    std::map<std::string, Matrix> mWorld;

    double Reach() const { return std::max(mMin.Length(), mMax.Length()); }
};

/// At rest, or at `seconds` into the first animation.
Facts FactsOf(const aiScene &scene, std::optional<double> seconds = std::nullopt);

/// The farthest that a corner of either is from the nearest corner of the other, if that is over `tolerance`; else 0.
double GapBetween(const Facts &a, const Facts &b, double tolerance);

} // namespace Assimp::Legacy::Test
