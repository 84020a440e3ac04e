// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Strings.h"

#include "Legacy/Base/Unicode.h"

#include <algorithm>

namespace Assimp::Legacy {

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

} // namespace Assimp::Legacy
