// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a text format: fields separated by one space, lines ended by LF, and no regard for the locale.
#pragma once

#include "Legacy/Buffer.h"

#include <assimp/types.h>

#include <charconv>
#include <string>

namespace Assimp::Legacy {

class TextWriter {
public:
    /// `word` must not change the file's structure; see OneLine().
    TextWriter &Word(std::string_view word) {
        mText.Append(AsBytes(word));
        mText.Put(' ');
        return *this;
    }

    /// A real is the shortest text that reads back exactly. It must be finite.
    template <class T>
    TextWriter &Number(T number) {
        constexpr std::size_t kLongest = 32;
        char *const start = reinterpret_cast<char *>(mText.Reserve(kLongest + 1));
        // Adding zero turns a negative zero into a plain one.
        char *const end = std::to_chars(start, start + kLongest, number + T{ 0 }).ptr;
        *end = ' ';
        mText.Commit(reinterpret_cast<const std::uint8_t *>(end + 1));
        return *this;
    }

    TextWriter &Vector(const aiVector3D &v) { return Number(v.x).Number(v.y).Number(v.z); }

    /// The count of `corners`, then each of them, counted from `first`.
    TextWriter &Indices(Span<const std::uint32_t> corners, std::uint32_t first) {
        Number(static_cast<std::uint32_t>(corners.size()));
        for (const std::uint32_t corner : corners) {
            Number(corner + first);
        }
        return *this;
    }

    /// Ends a line that has at least one field.
    void EndLine() { mText.Reserve(0)[-1] = '\n'; }

    Buffer Finish() { return std::move(mText); }

private:
    Buffer mText;
};

/// `text` with a space for each character that would end a line, or the file.
inline std::string OneLine(std::string text) {
    for (char &c : text) {
        c = c == '\n' || c == '\r' || c == '\x1A' || c == '\0' ? ' ' : c;
    }
    return text;
}

} // namespace Assimp::Legacy
