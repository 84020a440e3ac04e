// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Text encodings. Assimp's strings are UTF-8.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <string>

namespace Assimp::Legacy {

/// `text` itself if it is valid UTF-8; otherwise it is taken to be Latin-1.
std::string ToUtf8(std::string_view text);

/// At most `size` bytes of UTF-8, ending at a character boundary.
std::string_view CutUtf8(std::string_view text, std::size_t size);

/// UTF-16 as UTF-8. A lone surrogate or half a code unit becomes U+FFFD.
Buffer Utf16ToUtf8(Bytes text, ByteOrder order);

} // namespace Assimp::Legacy
