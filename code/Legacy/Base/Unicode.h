// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Text encodings. Assimp's strings are UTF-8.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

#include <string>

namespace Assimp::Legacy {

enum class Encoding { Utf8, Latin1, Dos };

/// UTF-8 if `text` is valid as that. Otherwise Latin-1, unless it has a byte from 0x80 to 0x9F: there Latin-1 has only
/// control characters, and DOS's code page 437 has most of its letters.
Encoding EncodingOf(std::string_view text);

/// `text`, read as EncodingOf() says.
std::string ToUtf8(std::string_view text);

/// What an importer keeps so that text goes back under its own bytes. Empty for UTF-8, which needs no note.
std::string SpellingNote(std::string_view written);

/// The bytes that `note` keeps, if they still say `text`; otherwise `text` as UTF-8.
std::string AsSpelled(std::string_view text, std::string_view note);

/// At most `size` bytes of UTF-8, ending at a character boundary.
std::string_view CutUtf8(std::string_view text, std::size_t size);

/// UTF-16 as UTF-8. A lone surrogate or half a code unit becomes U+FFFD.
Buffer Utf16ToUtf8(Bytes text, ByteOrder order);

/// Warns if `written` is not UTF-8. Returns its SpellingNote().
inline std::string NoteSpelling(std::string_view written, Warnings &warnings) {
    if (const Encoding encoding = EncodingOf(written); encoding != Encoding::Utf8) {
        warnings.Add("text that is not UTF-8 is read as ", encoding == Encoding::Dos ? "DOS code page 437" : "Latin-1");
    }
    return SpellingNote(written);
}

} // namespace Assimp::Legacy
