// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Mends a text file.
#pragma once

#include "Legacy/Base/Buffer.h"

namespace Assimp::Legacy::Output {

/// `file` with `right` for each `wrong`, which is not empty.
inline Buffer ReplaceAll(Bytes file, std::string_view wrong, std::string_view right) {
    Buffer mended;
    std::string_view rest = AsText(file);
    for (std::size_t at = rest.find(wrong); at != std::string_view::npos; at = rest.find(wrong)) {
        mended.Append(AsBytes(rest.substr(0, at)));
        mended.Append(AsBytes(right));
        rest.remove_prefix(at + wrong.size());
    }
    mended.Append(AsBytes(rest));
    return mended;
}

} // namespace Assimp::Legacy::Output
