// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What an importer sees of a file when it is asked whether the file is its own.
#pragma once

#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy {

/// The start of a file, inflated if it is gzip.
struct FileHead {
    Bytes mBytes;
    bool mWhole; ///< Nothing follows it.
    bool mNamed; ///< The file has one of the format's extensions, so that less evidence will do.
};

enum class Verdict { No, Yes, ReadMore };

} // namespace Assimp::Legacy
