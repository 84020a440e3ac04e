// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/FormatInfo.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy {

std::string Option::Values() const {
    if (mWords == nullptr) {
        return "any text";
    }
    return Join(Split(mWords), ", ") + (mLeast <= mMost ? Concat(", or ", mLeast, " to ", mMost) : "");
}

std::string Option::Accept(std::string_view value) const {
    if (mWords == nullptr) {
        return std::string(value);
    }
    if (const std::optional<int> number = ParseNumber<int>(value); number && *number >= mLeast && *number <= mMost) {
        return Concat(*number);
    }
    std::string word = LowerCase(value);
    const std::vector<std::string_view> words = Split(mWords);
    if (std::find(words.begin(), words.end(), word) == words.end()) {
        Fail(mName, " cannot be ", Quote(value), "; its values are ", Values());
    }
    return word;
}

double Option::AsFactor(std::string_view value) const {
    const double factor = ParseNumber<double>(value).value_or(0);
    if (!std::isfinite(factor) || factor <= 0) {
        Fail(mName, " cannot be ", Quote(value), "; it takes a number above 0, such as 1000 or 0.5");
    }
    return factor;
}

bool FormatInfo::Names(std::string_view path) const {
    const std::vector<std::string_view> extensions = Split(mExtensions);
    return std::any_of(extensions.begin(), extensions.end(),
            [&](std::string_view extension) { return EndsWithAnyCase(path, Concat('.', extension)); });
}

} // namespace Assimp::Legacy
