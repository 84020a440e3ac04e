// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Caps on what a small file can ask for. docs/limits.md gives the reasons.
#pragma once

#include "Legacy/Base/Error.h"

#include <cstdint>

namespace Assimp::Legacy {

struct Limit {
    const char *mName;
    std::uint64_t mMost;

    /// Fails, naming this limit after the words in `place`, if `amount` is over it.
    template <class... Place>
    void Check(std::uint64_t amount, const Place &...place) const {
        if (amount > mMost) {
            Fail(place..., "over the limit on ", mName, ": found ", amount, ", at most ", mMost, " allowed");
        }
    }
};

inline constexpr Limit kNodeDepthLimit{ "node depth", 1024 };
inline constexpr Limit kItemLimit{ "nodes, meshes or materials", 1U << 18 };
inline constexpr Limit kAnimationLimit{ "frames times nodes", 1U << 23 };
inline constexpr Limit kInstancingLimit{ "instanced output", 1U << 25 };
inline constexpr Limit kInflatedSizeLimit{ "inflated size", 1U << 30 };
inline constexpr Limit kImageLimit{ "image size in pixels", 1U << 26 };
inline constexpr Limit kAllImagesLimit{ "pixels in all images", 1U << 29 };
inline constexpr Limit kFaceCornerLimit{ "corners of a face", 0x7FFF };

inline constexpr Limit kColladaWeightLimit{ "vertices times bones in Collada", 1U << 28 };
inline constexpr Limit kColladaSearchLimit{ "nodes times bones in Collada", 1U << 30 };

} // namespace Assimp::Legacy
