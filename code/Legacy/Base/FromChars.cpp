// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/FromChars.h"

#include "Legacy/Base/Strings.h"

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

} // namespace Assimp::Legacy
