// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/FormatInfo.h"

#include "Legacy/Base/Strings.h"

#include <algorithm>

namespace Assimp::Legacy {

bool FormatInfo::Names(std::string_view path) const {
    const std::vector<std::string_view> extensions = Split(mExtensions);
    return std::any_of(extensions.begin(), extensions.end(),
            [&](std::string_view extension) { return EndsWithAnyCase(path, Concat('.', extension)); });
}

} // namespace Assimp::Legacy
