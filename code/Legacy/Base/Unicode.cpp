// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Unicode.h"

#include <array>

namespace Assimp::Legacy {
namespace {

constexpr std::uint32_t kReplacementCharacter = 0xFFFD;

bool IsContinuation(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
}

bool IsSurrogate(std::uint32_t code) {
    return code >= 0xD800 && code < 0xE000;
}

bool IsUtf8(std::string_view text) {
    constexpr std::array<std::uint32_t, 4> kSmallest{ 0, 0x80, 0x800, 0x10000 };
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i++]);
        if (lead < 0x80) {
            continue;
        }
        const unsigned more = lead >= 0xF0 ? 3 : (lead >= 0xE0 ? 2 : 1);
        if (lead < 0xC0 || lead > 0xF4 || text.size() - i < more) {
            return false;
        }
        std::uint32_t code = BitField(lead, 0, 6 - more);
        for (const char c : text.substr(i, more)) {
            if (!IsContinuation(c)) {
                return false;
            }
            code = code << 6 | BitField(static_cast<unsigned char>(c), 0, 6);
        }
        if (code < kSmallest[more] || code > 0x10FFFF || IsSurrogate(code)) {
            return false;
        }
        i += more;
    }
    return true;
}

void AppendCharacter(Buffer &text, std::uint32_t code) {
    constexpr std::array<std::uint32_t, 4> kLead{ 0, 0xC0, 0xE0, 0xF0 };
    unsigned more = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
    text.Put(static_cast<std::uint8_t>(kLead[more] | code >> (6 * more)));
    while (more-- > 0) {
        text.Put(static_cast<std::uint8_t>(0x80 | BitField(code, 6 * more, 6)));
    }
}

} // namespace

std::string ToUtf8(std::string_view text) {
    if (IsUtf8(text)) {
        return std::string(text);
    }
    Buffer utf8;
    for (const std::uint8_t byte : AsBytes(text)) {
        AppendCharacter(utf8, byte);
    }
    return std::string(AsText(utf8));
}

std::string_view CutUtf8(std::string_view text, std::size_t size) {
    while (size > 0 && size < text.size() && IsContinuation(text[size])) {
        --size;
    }
    return text.substr(0, size);
}

Buffer Utf16ToUtf8(Bytes text, ByteOrder order) {
    const auto unitAt = [&](std::size_t at) -> std::uint32_t {
        return at + 2 <= text.size() ? Load<std::uint16_t>(&text[at], order) : kReplacementCharacter;
    };
    Buffer utf8;
    for (std::size_t at = 0; at < text.size(); at += 2) {
        std::uint32_t code = unitAt(at);
        if (code >> 10 == 0xD800 >> 10 && unitAt(at + 2) >> 10 == 0xDC00 >> 10) {
            at += 2;
            code = 0x10000 + (BitField(code, 0, 10) << 10 | BitField(unitAt(at), 0, 10));
        }
        AppendCharacter(utf8, IsSurrogate(code) ? kReplacementCharacter : code);
    }
    return utf8;
}

} // namespace Assimp::Legacy
