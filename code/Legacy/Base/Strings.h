// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// String helpers. None depends on the locale.
#pragma once

#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace Assimp::Legacy {

/// Gives what std::from_chars does, exactly and whatever the locale, with only the C library.
std::from_chars_result RealFromChars(const char *first, const char *last, float &value);
std::from_chars_result RealFromChars(const char *first, const char *last, double &value);

#if defined(__cpp_lib_to_chars)
inline constexpr bool kHasStandardRealFromChars = true;
#else
inline constexpr bool kHasStandardRealFromChars = false;
#endif

template <class Number>
std::from_chars_result FromChars(const char *first, const char *last, Number &value) {
    if constexpr (std::is_floating_point_v<Number> && !kHasStandardRealFromChars) {
        return RealFromChars(first, last, value);
    } else {
        return std::from_chars(first, last, value);
    }
}

/// Appends text, or a number as the shortest text that reads back exactly.
template <class Part>
void AppendTo(std::string &text, const Part &part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
        std::array<char, 32> digits{};
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
    } else {
        text += part;
    }
}

template <class... Parts>
std::string Concat(const Parts &...parts) {
    std::string text;
    (AppendTo(text, parts), ...);
    return text;
}

/// The items, text or numbers, with `separator` between them.
template <class Items>
std::string Join(const Items &items, std::string_view separator = " ") {
    std::string text;
    std::string_view before;
    for (const auto &item : items) {
        text += before;
        AppendTo(text, item);
        before = separator;
    }
    return text;
}

/// The pieces between separators, without the empty ones.
std::vector<std::string_view> Split(std::string_view text, char separator = ' ');

/// The number that is the whole of `text`, if there is one.
template <class Number>
std::optional<Number> ParseNumber(std::string_view text) {
    Number number{};
    const auto [end, error] = FromChars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// The reverse of Join(). Empty if anything in `text` is not a finite number.
template <class Number>
std::vector<Number> ParseNumbers(std::string_view text) {
    std::vector<Number> numbers;
    for (const std::string_view word : Split(text)) {
        const std::optional<Number> number = ParseNumber<Number>(word);
        if (!number || word.find_first_of("nN") != std::string_view::npos) {
            return {};
        }
        numbers.push_back(*number);
    }
    return numbers;
}

constexpr bool IsDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool IsControl(char c) {
    return static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
}

constexpr char LowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr char UpperCase(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

std::string LowerCase(std::string_view text);
std::string UpperCase(std::string_view text);
bool StartsWith(std::string_view text, std::string_view start);
bool EndsWithAnyCase(std::string_view text, std::string_view end);

/// `value` in upper-case hexadecimal, `digits` wide.
std::string Hex(unsigned value, unsigned digits);

/// Text from a file, fit for a message: quoted, shortened, and without control characters.
std::string Quote(std::string_view text);

/// The first few of `names`, quoted, and how many more there are.
std::string QuoteSome(const std::vector<std::string> &names);

/// Bytes as printable ASCII: any other byte, and '%', becomes %XX.
std::string Escape(std::string_view bytes);
std::string Unescape(std::string_view text);

/// A list as one text: each name escaped, and ended by a newline.
std::string EscapeLines(const std::vector<std::string> &names);
std::vector<std::string> UnescapeLines(std::string_view text);

} // namespace Assimp::Legacy
