// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/FormatInfo.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"

#include <algorithm>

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

bool FormatInfo::Names(std::string_view path) const {
    const std::vector<std::string_view> extensions = Split(mExtensions);
    return std::any_of(extensions.begin(), extensions.end(),
            [&](std::string_view extension) { return EndsWithAnyCase(path, Concat('.', extension)); });
}

} // namespace Assimp::Legacy
