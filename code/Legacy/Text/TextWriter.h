// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a text format: fields separated by one space, lines ended by LF, and no regard for the locale.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/types.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

namespace Assimp::Legacy {

/// The room that WriteNumber() needs. It may scribble on what it does not use.
inline constexpr std::size_t kNumberRoom = 32;

/// For each number below 10,000, its four digits as text: the first in the lowest byte.
extern const std::array<std::uint32_t, 10000> kFourDigits;

/// Writes `value`, which is below 10^8, as `count` digits, from 1 to 8.
inline std::uint8_t *WriteDigits(std::uint8_t *out, std::uint32_t value, unsigned count) {
    const std::uint64_t digits = kFourDigits[value / 10000] | std::uint64_t{ kFourDigits[value % 10000] } << 32;
    Store(out, digits >> 8 * (8 - count));
    return out + count;
}

/// Each of these returns the end of the text.
template <class Number>
std::uint8_t *WriteNumber(std::uint8_t *out, Number number) {
    char *const text = reinterpret_cast<char *>(out);
    return out + (std::to_chars(text, text + kNumberRoom, number).ptr - text);
}

inline std::uint8_t *WriteNumber(std::uint8_t *out, std::uint32_t number) {
    if (number < 10) {
        return Store(out, static_cast<std::uint8_t>('0' + number));
    }
    if (number >= 100000000) {
        return WriteNumber<std::uint32_t>(out, number);
    }
    // The length is found apart from the digits, so that the next number need not wait for them.
    unsigned count = 2;
    for (const std::uint32_t power : { 100U, 1000U, 10000U, 100000U, 1000000U, 10000000U }) {
        count += number >= power ? 1 : 0;
    }
    return WriteDigits(out, number, count);
}

inline std::uint8_t *WriteNumber(std::uint8_t *out, std::int32_t number) {
    return number < 0 ? WriteNumber<std::int32_t>(out, number) : WriteNumber(out, static_cast<std::uint32_t>(number));
}

std::uint8_t *WriteNumber(std::uint8_t *out, float number);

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
