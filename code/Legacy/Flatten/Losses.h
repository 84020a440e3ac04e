// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene has that a format has no place for.
#pragma once

#include "Legacy/Base/Error.h"

#include <assimp/scene.h>

#include <algorithm>

namespace Assimp::Legacy {

/// Kinds of content, for a format to say which it can hold.
enum Content : unsigned {
    kNormals = 1U << 0,
    kTangents = 1U << 1,
    kUvs = 1U << 2,
    kMoreUvSets = 1U << 3,
    kVertexColors = 1U << 4,
    kMoreColorSets = 1U << 5,
    kDiffuseTextures = 1U << 6,
    kOtherTextures = 1U << 7,
    kOpacity = 1U << 8,
    kBones = 1U << 9,
    kMorphTargets = 1U << 10,
    kAnimations = 1U << 11,
    kCameras = 1U << 12,
    kLights = 1U << 13,
    kWrapModes = 1U << 14, ///< A picture that does not repeat, on UVs that leave it.
    kMaterialLayers = 1U << 15,
};

/// In words, each kind of Content that `scene` has and that is not in `held`.
std::vector<std::string_view> LossesOf(const aiScene &scene, unsigned held);

/// Gives one warning for each of those, for one of the five formats.
void WarnOfLosses(const aiScene &scene, unsigned held, Warnings &warnings);

class ValueRanges {
public:
    /// A scene that came from the format being written keeps its values, whatever they are.
    ValueRanges(bool sameFormat, Warnings &warnings) : mSameFormat(sameFormat), mWarnings(warnings) {}

    /// The nearest value from 0 to `most`. If that is another, a warning names `what`.
    template <class Number>
    Number Hold(Number value, const char *what, int most = 1) const {
        return HoldAll(std::array{ value }, what, most)[0];
    }

    /// The same for each channel of a colour, with one warning for all.
    template <class Numbers>
    Numbers HoldAll(const Numbers &values, const char *what, int most = 1) const {
        using Number = typename Numbers::value_type;
        Numbers held = values;
        for (Number &value : held) {
            value = mSameFormat ? value : std::clamp(value, Number{ 0 }, static_cast<Number>(most));
        }
        if (held != values) {
            mWarnings.Add(what, " is held to the format's range of 0 to ", most);
        }
        return held;
    }

private:
    bool mSameFormat;
    Warnings &mWarnings;
};

} // namespace Assimp::Legacy
