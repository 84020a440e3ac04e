// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Names for a scene.
#pragma once

#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Build/Metadata.h"

#include <assimp/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

inline constexpr std::size_t kLongestString = sizeof(aiString::data) - 1;

/// `text` as UTF-8, cut at its first NUL or to what an aiString holds.
aiString ToAiString(std::string_view text);

inline std::string_view ViewOf(const aiString &text) {
    return { text.data, text.length };
}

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
    std::vector<std::size_t> mLastSuffix; ///< For each name, the last that was tried on it.
};

} // namespace Assimp::Legacy
