// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene has that a format has no place for.
#pragma once

#include "Legacy/Base/Error.h"

#include <algorithm>

namespace Assimp::Legacy {

class ValueRanges {
public:
    /// A scene that came from the format being written keeps its values, whatever they are.
    ValueRanges(bool sameFormat, Warnings &warnings) : mSameFormat(sameFormat), mWarnings(warnings) {}

    /// The nearest value from 0 to `most`. If that is another, a warning names `what`.
    template <class Number>
    Number Hold(Number value, const char *what, int most = 1) const {
        return Hold(std::array{ value }, what, most)[0];
    }

    /// The same for each channel of a colour, with one warning for all.
    template <class Number, std::size_t Count>
    std::array<Number, Count> Hold(const std::array<Number, Count> &values, const char *what, int most = 1) const {
        std::array<Number, Count> held = values;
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
