// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a text format: fields separated by one space, lines ended by LF, and no regard for the locale.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Text/NumberText.h"

#include <assimp/types.h>

#include <algorithm>
#include <array>
#include <string>

namespace Assimp::Legacy {

class TextWriter {
public:
    /// Makes room for about so many lines of numbers.
    explicit TextWriter(std::size_t lines = 0) { mText.Reserve(48 * lines); }

    /// `word` must not change the file's structure; see OneLine().
    TextWriter &Word(std::string_view word) {
        *std::copy(word.begin(), word.end(), mText.Extend(word.size() + 1)) = ' ';
        return *this;
    }

    /// Puts `mark` in place of the space between the last field and the next.
    TextWriter &Joined(std::string_view mark) {
        mText.Commit(mText.Reserve(0) - 1);
        mText.Append(AsBytes(mark));
        return *this;
    }

    /// A real is the shortest text that reads back exactly. It must be finite.
    template <class T>
    TextWriter &Number(T number) {
        return Numbers(std::array{ number });
    }

    /// Each of `numbers`, plus `offset`. Even an offset of 0 turns a negative zero into a plain one.
    template <class Container, class T = std::decay_t<decltype(*std::declval<Container>().data())>>
    TextWriter &Numbers(const Container &numbers, T offset = 0) {
        std::uint8_t *out = mText.Reserve(numbers.size() * (kNumberRoom + 1));
        for (const T number : numbers) {
            out = WriteNumber(out, number + offset);
            *out++ = ' ';
        }
        mText.Commit(out);
        return *this;
    }

    TextWriter &Vector(const aiVector3D &v) { return Numbers(std::array{ v.x, v.y, v.z }); }

    /// The count of `corners`, then each of them, counted from `first`.
    TextWriter &Indices(Span<const std::uint32_t> corners, std::uint32_t first) {
        return Number(static_cast<std::uint32_t>(corners.size())).Numbers(corners, first);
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
