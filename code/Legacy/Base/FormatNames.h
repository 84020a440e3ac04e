// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a format is called.
#pragma once

namespace Assimp::Legacy {

struct FormatNames {
    const char *mId; ///< The export id, and the usual extension.
    const char *mName; ///< As messages give it.
    const char *mDescription; ///< As a scene's metadata gives its source.
};

} // namespace Assimp::Legacy
