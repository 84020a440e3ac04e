// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Strings.h"

#include "Legacy/Base/Unicode.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>

namespace Assimp::Legacy {
namespace {

/// Takes `word`, in any letter case, from the start of `text`.
bool TakeWord(std::string_view &text, std::string_view word) {
    const bool isThere = LowerCase(text.substr(0, word.size())) == word;
    text.remove_prefix(isThere ? word.size() : 0);
    return isThere;
}

std::string_view TakeDigits(std::string_view &text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

/// 0, with nothing taken, if there is no whole exponent.
std::int64_t TakeExponent(std::string_view &text) {
    constexpr std::int64_t kBeyondAnyNumber = 1'000'000'000;
    std::string_view rest = text;
    if (!TakeWord(rest, "e")) {
        return 0;
    }
    const bool isNegative = !TakeWord(rest, "+") && TakeWord(rest, "-");
    const std::string_view digits = TakeDigits(rest);
    if (digits.empty()) {
        return 0;
    }
    text = rest;
    const std::int64_t size = std::min(ParseNumber<std::int64_t>(digits).value_or(kBeyondAnyNumber), kBeyondAnyNumber);
    return isNegative ? -size : size;
}

/// "nan" may be followed by a word in brackets.
void TakeNanPayload(std::string_view &text) {
    const auto isInWord = [](char c) { return IsDigit(c) || LowerCase(c) != UpperCase(c) || c == '_'; };
    const std::size_t end = text.find(')');
    if (StartsWith(text, "(") && end != std::string_view::npos &&
            std::all_of(text.begin() + 1, text.begin() + end, isInWord)) {
        text.remove_prefix(end + 1);
    }
}

/// The C library rounds rightly, but takes the decimal mark from the locale. So it gets "15e-1" for "1.5".
template <class Real>
std::from_chars_result ReadReal(std::string_view text, Real &value, Real (*convert)(const char *, char **)) {
    const char *const first = text.data();
    const Real sign = TakeWord(text, "-") ? -1 : 1;
    if (TakeWord(text, "infinity") || TakeWord(text, "inf")) {
        value = sign * std::numeric_limits<Real>::infinity();
        return { text.data(), std::errc() };
    }
    if (TakeWord(text, "nan")) {
        TakeNanPayload(text);
        value = std::copysign(std::numeric_limits<Real>::quiet_NaN(), sign);
        return { text.data(), std::errc() };
    }
    const std::string_view whole = TakeDigits(text);
    const std::string_view fraction = TakeWord(text, ".") ? TakeDigits(text) : "";
    const std::string digits = Concat(whole, fraction);
    if (digits.empty()) {
        return { first, std::errc::invalid_argument };
    }
    const std::int64_t exponent = TakeExponent(text) - static_cast<std::int64_t>(fraction.size());
    const Real size = convert(Concat(digits, 'e', exponent).c_str(), nullptr);
    if (std::isinf(size) || (size == 0 && digits.find_first_not_of('0') != std::string::npos)) {
        return { text.data(), std::errc::result_out_of_range };
    }
    value = sign * size;
    return { text.data(), std::errc() };
}

} // namespace

std::from_chars_result RealFromChars(const char *first, const char *last, float &value) {
    return ReadReal({ first, static_cast<std::size_t>(last - first) }, value, std::strtof);
}

std::from_chars_result RealFromChars(const char *first, const char *last, double &value) {
    return ReadReal({ first, static_cast<std::size_t>(last - first) }, value, std::strtod);
}

std::vector<std::string_view> Split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find(separator, at), text.size());
        if (end > at) {
            pieces.push_back(text.substr(at, end - at));
        }
        at = end + 1;
    }
    return pieces;
}

std::string LowerCase(std::string_view text) {
    std::string lower(text);
    std::transform(lower.begin(), lower.end(), lower.begin(), [](char c) { return LowerCase(c); });
    return lower;
}

std::string UpperCase(std::string_view text) {
    std::string upper(text);
    std::transform(upper.begin(), upper.end(), upper.begin(), [](char c) { return UpperCase(c); });
    return upper;
}

bool StartsWith(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}

bool EndsWithAnyCase(std::string_view text, std::string_view end) {
    return text.size() >= end.size() && LowerCase(text.substr(text.size() - end.size())) == LowerCase(end);
}

std::string Hex(unsigned value, unsigned digits) {
    std::string text(digits, '0');
    for (auto digit = text.rbegin(); digit != text.rend(); ++digit, value /= 16) {
        *digit = "0123456789ABCDEF"[value % 16];
    }
    return text;
}

std::string Quote(std::string_view text) {
    constexpr std::size_t kLongest = 200;
    const std::string whole = ToUtf8(text.substr(0, 4 * kLongest));
    const std::string_view shown = CutUtf8(whole, kLongest);
    std::string quoted = "\"";
    for (const char c : shown) {
        quoted += IsControl(c) ? "\\x" + Hex(static_cast<unsigned char>(c), 2) : std::string(1, c);
    }
    return quoted + (shown.size() < whole.size() ? "...\"" : "\"");
}

std::string QuoteSome(const std::vector<std::string> &names) {
    constexpr std::size_t kMostListed = 6;
    std::vector<std::string> quoted(std::min(names.size(), kMostListed));
    std::transform(names.data(), names.data() + quoted.size(), quoted.begin(), Quote);
    return Join(quoted, ", ") +
           (names.size() > kMostListed ? Concat(" and ", names.size() - kMostListed, " more") : "");
}

std::string Escape(std::string_view bytes) {
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        if (IsControl(c) || byte >= 0x80 || c == '%') {
            text += '%' + Hex(byte, 2);
        } else {
            text += c;
        }
    }
    return text;
}

std::string Unescape(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const char *const digits = text.data() + i + 1;
        if (text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
            bytes += static_cast<char>(byte);
            i += 2;
        } else {
            bytes += text[i];
        }
    }
    return bytes;
}

std::string EscapeLines(const std::vector<std::string> &names) {
    std::string text;
    for (const std::string &name : names) {
        text += Escape(name) + '\n';
    }
    return text;
}

std::vector<std::string> UnescapeLines(std::string_view text) {
    std::vector<std::string> names;
    for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
        const std::string name = Unescape(text.substr(0, end));
        names.push_back(name.substr(0, name.find('\0')));
    }
    return names;
}

} // namespace Assimp::Legacy
