// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Tells the user how text that is not UTF-8 was read, since no file says which code page it is in.
#pragma once

#include "Legacy/Base/Unicode.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy {

/// Warns if `written` is not UTF-8. Returns its SpellingNote().
inline std::string NoteSpelling(std::string_view written, Warnings &warnings) {
    if (const Encoding encoding = EncodingOf(written); encoding != Encoding::Utf8) {
        warnings.Add("text that is not UTF-8 is read as ", encoding == Encoding::Dos ? "DOS code page 437" : "Latin-1");
    }
    return SpellingNote(written);
}

} // namespace Assimp::Legacy
