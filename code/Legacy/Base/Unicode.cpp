// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Unicode.h"

#include "Legacy/Base/Strings.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy {
namespace {

constexpr std::uint32_t kReplacementCharacter = 0xFFFD;

/// The characters from 0x80 up in the code page of DOS.
constexpr std::array<std::uint16_t, 128> kCodePage437{ 0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7,
    0x00EA, 0x00EB, 0x00E8, 0x00EF, 0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2,
    0x00FB, 0x00F9, 0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192, 0x00E1, 0x00ED, 0x00F3, 0x00FA,
    0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC, 0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB, 0x2591, 0x2592,
    0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557, 0x255D, 0x255C, 0x255B, 0x2510,
    0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F, 0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550,
    0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559, 0x2558, 0x2552, 0x2553, 0x256B, 0x256A, 0x2518, 0x250C, 0x2588,
    0x2584, 0x258C, 0x2590, 0x2580, 0x03B1, 0x00DF, 0x0393, 0x03C0, 0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398,
    0x03A9, 0x03B4, 0x221E, 0x03C6, 0x03B5, 0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248,
    0x00B0, 0x2219, 0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0 };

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

Encoding EncodingOf(std::string_view text) {
    if (IsUtf8(text)) {
        return Encoding::Utf8;
    }
    const Bytes bytes = AsBytes(text);
    const auto isLatin1Control = [](std::uint8_t byte) { return byte >= 0x80 && byte < 0xA0; };
    return std::any_of(bytes.begin(), bytes.end(), isLatin1Control) ? Encoding::Dos : Encoding::Latin1;
}

std::string ToUtf8(std::string_view text) {
    const Encoding encoding = EncodingOf(text);
    if (encoding == Encoding::Utf8) {
        return std::string(text);
    }
    Buffer utf8;
    for (const std::uint8_t byte : AsBytes(text)) {
        AppendCharacter(utf8, encoding == Encoding::Dos && byte >= 0x80 ? kCodePage437[byte - 0x80U] : byte);
    }
    return std::string(AsText(utf8));
}

std::string SpellingNote(std::string_view written) {
    return IsUtf8(written) ? "" : Escape(written);
}

std::string AsSpelled(std::string_view text, std::string_view note) {
    const std::string written = Unescape(note);
    return ToUtf8(written) == text ? written : ToUtf8(text);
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
