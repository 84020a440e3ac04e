// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The keys of a track that a file needs.
#pragma once

#include "Legacy/Base/Span.h"

#include <algorithm>
#include <vector>

namespace Assimp::Legacy::Output {

template <class Time, class Key>
struct TimedKeys {
    std::vector<Time> mTimes; ///< In the file's own unit. Each is later than the one before.
    std::vector<const Key *> mKeys;
};

/// `timeOf` turns ticks into the file's unit. A track that never changes keeps its first key and its last, since
/// readers take a clip's length from its keys.
template <class Key, class TimeOf>
auto KeysThatMatter(Span<Key> keys, TimeOf timeOf) {
    const auto differs = [&](const Key &key) { return key.mValue != keys[0].mValue; };
    const bool isStill = std::none_of(keys.begin(), keys.end(), differs);
    TimedKeys<decltype(timeOf(0.0)), Key> kept;
    for (const Key &key : keys) {
        const auto time = timeOf(key.mTime);
        const bool matters = !isStill || &key == keys.end() - 1;
        if (kept.mTimes.empty() || (matters && time > kept.mTimes.back())) {
            kept.mTimes.push_back(time);
            kept.mKeys.push_back(&key);
        }
    }
    return kept;
}

} // namespace Assimp::Legacy::Output
