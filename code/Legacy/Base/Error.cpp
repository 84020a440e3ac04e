// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"

#include <algorithm>

namespace Assimp::Legacy {

void Warnings::Count(std::string text, std::size_t times) {
    constexpr std::size_t kMostListed = 100;
    const auto same =
            std::find_if(mEntries.begin(), mEntries.end(), [&](const Entry &entry) { return entry.mText == text; });
    if (same != mEntries.end()) {
        same->mCount += times;
    } else if (mEntries.size() < kMostListed) {
        mEntries.push_back({ std::move(text), times });
    } else {
        mUnlisted += times;
    }
}

void Warnings::Merge(const Warnings &others) {
    for (const Entry &entry : others.mEntries) {
        Count(entry.mText, entry.mCount);
    }
    mUnlisted += others.mUnlisted;
}

std::vector<std::string> Warnings::Lines() const {
    std::vector<std::string> lines;
    lines.reserve(mEntries.size() + 1);
    for (const Entry &entry : mEntries) {
        lines.push_back(entry.mCount == 1 ? entry.mText : Concat(entry.mText, " (", entry.mCount, " times)"));
    }
    if (mUnlisted > 0) {
        lines.push_back(Concat("and ", mUnlisted, " more warnings"));
    }
    return lines;
}

} // namespace Assimp::Legacy
