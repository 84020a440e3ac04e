// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Names for a scene.
#pragma once

#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"

#include <assimp/types.h>

#include <string>
#include <string_view>
#include <unordered_map>

namespace Assimp::Legacy {

inline constexpr std::size_t kLongestString = sizeof(aiString::data) - 1;

/// `text` as UTF-8, cut at its first NUL or to what an aiString holds.
aiString ToAiString(std::string_view text);

inline std::string_view ViewOf(const aiString &text) {
    return { text.data, text.length };
}

/// Numbers names that are taken. It goes on from the last that it tried on a stem, so that many alike stay quick.
class NameCounter {
public:
    /// The first of `stem`, and of that with `separator` and 2, 3 and so on, that `take` accepts.
    template <class Take>
    std::string FirstFree(const std::string &stem, std::string_view separator, Take take) {
        for (std::size_t &number = mLastNumbers[stem]; true;) {
            if (std::string name = ++number == 1 ? stem : Concat(stem, separator, number); take(name)) {
                return name;
            }
        }
    }

private:
    std::unordered_map<std::string, std::size_t> mLastNumbers;
};

/// Assimp finds bones, channels, cameras and lights by the name of their node, so no two may share one.
class UniqueNames {
public:
    /// Makes room for `count` more names.
    void Reserve(std::size_t count) { mTaken.Reserve(count); }

    /// `wanted` if it is free and fits an aiString; otherwise much the same with "_2", "_3" and so on.
    std::string Take(std::string_view wanted);

    /// Whether Take(wanted) could have given `name`: that is, whether no one has renamed its node since.
    static bool CameFrom(std::string_view name, std::string_view wanted);

private:
    NumberedSet<std::string> mTaken;
    NameCounter mCounter;
};

} // namespace Assimp::Legacy
