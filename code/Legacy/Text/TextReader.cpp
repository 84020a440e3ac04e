// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Text/TextReader.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"

#include <cmath>
#include <limits>

namespace Assimp::Legacy {
namespace {

constexpr char kControlZ = 0x1A;
constexpr std::size_t kLookAhead = 16;

std::string_view WithoutPlus(std::string_view number) {
    return number.size() > 1 && number[0] == '+' && number[1] != '-' ? number.substr(1) : number;
}

/// Nothing for text that is no number; infinity for one that is too large.
std::optional<ai_real> ParseReal(std::string_view text) {
    ai_real value = 0;
    const auto [end, error] = FromChars(text.data(), text.data() + text.size(), value);
    const auto used = static_cast<std::size_t>(end - text.data());
    if (used > 0 && used < text.size() && LowerCase(*end) == 'd') {
        std::string usual(text); // Fortran writes 1.5D+00.
        usual[used] = 'e';
        return usual.find_first_of("dD") == std::string::npos ? ParseReal(usual) : std::nullopt;
    }
    if (used == 0 || used < text.size()) {
        return std::nullopt;
    }
    if (error == std::errc::result_out_of_range) {
        const std::size_t exponent = std::min(text.find_first_of("eE"), text.size());
        const bool tiny =
                exponent < text.size() ? text[exponent + 1] == '-' : text.find('.') < text.find_first_of("123456789");
        return tiny ? 0 : std::numeric_limits<ai_real>::infinity();
    }
    return value;
}

} // namespace

bool LooksLikeNumber(std::string_view word) {
    const std::size_t first = word.find_first_not_of("+-.");
    return first != std::string_view::npos && IsDigit(word[first]);
}

TextReader::TextReader(Buffer content, std::string_view commentMarks, Warnings &warnings) :
        mText(std::move(content)), mWarnings(warnings) {
    const std::string_view raw = AsText(mText);
    if (StartsWith(raw, { "\xFF\xFE\0\0", 4 }) || StartsWith(raw, { "\0\0\xFE\xFF", 4 })) {
        Fail("line 1: the text is UTF-32; save it as UTF-8 or UTF-16");
    }
    if (StartsWith(raw, "\xFF\xFE") || StartsWith(raw, "\xFE\xFF")) {
        mText = Utf16ToUtf8(mText, raw[0] == '\xFF' ? ByteOrder::Little : ByteOrder::Big);
    } else if (raw.size() >= 4 && (raw[0] == 0) != (raw[1] == 0) && (raw[0] == 0) == (raw[2] == 0) &&
               (raw[1] == 0) == (raw[3] == 0)) {
        Fail("line 1: the text seems to be UTF-16 without a byte-order mark; save it with one, or as UTF-8");
    }
    // With NULs after the text, no scan needs to check for its end.
    std::fill_n(mText.Reserve(kLookAhead), kLookAhead, 0);
    std::string_view text = AsText(mText);
    text.remove_prefix(StartsWith(text, "\xEF\xBB\xBF") ? 3 : 0);
    mAt = mBegin = text.data();
    mEnd = mBegin + (text.find_last_not_of('\0') + 1);

    const auto mark = [&](std::string_view characters, Kind kind) {
        for (const std::uint8_t c : AsBytes(characters)) {
            mKinds[c] = kind;
        }
    };
    mark(",", Kind::Comma);
    mark(" \t\v\f", Kind::Blank);
    mark(commentMarks, Kind::Comment);
    mark({ "\n\r\x1A\0", 4 }, Kind::LineEnd);
    // NextLine() may pass an empty first line without FindNextLine(), which must then not take the second for it.
    mStarted = KindOf(*mAt) == Kind::LineEnd;
}

const char *TextReader::EndOfLine(const char *at) const {
    while (KindOf(*at) != Kind::LineEnd) {
        ++at;
    }
    return at;
}

const char *TextReader::EndOfField(const char *at) const {
    while (!EndsField(at)) {
        ++at;
    }
    return at;
}

bool TextReader::FindNextLine() {
    if (std::exchange(mStarted, true)) {
        while (!AtLineEnd()) {
            ++mAt;
        }
    }
    for (mAt = PastBlanks(mAt); AtLineEnd(); mAt = PastBlanks(mAt)) {
        if (KindOf(*mAt) == Kind::Comment) {
            const char *const start = std::exchange(mAt, EndOfLine(mAt));
            if (mWatch) {
                mWatch({ start, static_cast<std::size_t>(mAt - start) });
            }
        } else if (mAt == mEnd) {
            return false;
        } else if (*mAt == kControlZ) {
            if (std::any_of(mAt, mEnd, [&](char c) { return !EndsField(&c); })) {
                mWarnings.Add("line ", LineOf(mAt), ": Ctrl-Z ends the text; what follows it is left out");
            }
            mEnd = mAt;
        } else if (*mAt == '\0') {
            FailAt(mAt, "expected text, found a NUL byte");
        } else {
            ++mAt;
        }
    }
    return true;
}

std::optional<std::string_view> TextReader::NextRawLine() {
    const char *start = EndOfLine(mAt);
    if (*start != '\r' && *start != '\n') {
        mAt = start;
        return std::nullopt;
    }
    start += start[0] == '\r' && start[1] == '\n' ? 2 : 1;
    mAt = EndOfLine(start);
    return start < mEnd ? std::optional(std::string_view(start, static_cast<std::size_t>(mAt - start))) : std::nullopt;
}

std::string_view TextReader::ReadWord(const char *what) {
    if (AtLineEnd()) {
        Expected(what);
    }
    const std::string_view word(mAt, static_cast<std::size_t>(EndOfField(mAt) - mAt));
    Skip(word.size());
    return word;
}

std::string_view TextReader::ReadRest() {
    const char *const start = std::exchange(mAt, EndOfLine(mAt));
    const std::string_view rest(start, static_cast<std::size_t>(mAt - start));
    return rest.substr(0, rest.find_last_not_of(" \t") + 1);
}

std::vector<std::string_view> TextReader::ReadWords() {
    std::vector<std::string_view> words;
    while (!AtLineEnd()) {
        words.push_back(ReadWord(""));
    }
    return words;
}

/// A comma may separate fields, except before a digit: there it could as well be a decimal comma.
std::string_view TextReader::TakeNumber() {
    const char *const start = mAt;
    while (KindOf(*mAt) == Kind::Field) {
        ++mAt;
    }
    const std::string_view number(start, static_cast<std::size_t>(mAt - start));
    if (*mAt == ',' && IsDigit(mAt[1])) {
        FailAt(start, "found a comma in ", Quote({ start, static_cast<std::size_t>(EndOfField(start) - start) }),
                "; write a decimal comma as a point, and separate fields with spaces");
    }
    mAt = PastBlanks(mAt);
    Skip(*mAt == ',' && !IsDigit(mAt[1]) ? 1 : 0);
    return WithoutPlus(number);
}

std::int64_t TextReader::ReadInteger(const char *what, std::int64_t least, std::int64_t most) {
    const Place start = mAt;
    const std::optional<std::int64_t> value = ParseNumber<std::int64_t>(TakeNumber());
    if (!value || *value < least || *value > most) {
        mAt = start;
        Expected(what);
    }
    return *value;
}

ai_real TextReader::ReadRealSlowly(const char *what) {
    const Place start = mAt;
    const std::optional<ai_real> value = ParseReal(TakeNumber());
    if (!value || !std::isfinite(*value)) {
        mAt = start;
        Expected(value ? Concat(what, " that is finite") : what);
    }
    return *value;
}

void TextReader::RefuseCornerCount(std::uint32_t count) const {
    kFaceCornerLimit.Check(count, "line ", LineOf(mAt), ": ");
    FailAt(mAt, "expected a count of vertices from 1 up, found 0");
}

/// Text pasted from a web page may have spaces that only look like spaces.
const char *TextReader::HintFor(Place place) const {
    while (place > mBegin && KindOf(place[-1]) != Kind::LineEnd) {
        --place;
    }
    const char *const end = std::find_if(place, mEnd, [&](char c) { return KindOf(c) >= Kind::Comment; });
    const bool found =
            ToUtf8({ place, static_cast<std::size_t>(std::min<std::ptrdiff_t>(end - place, 4096)) }).find("\xC2\xA0") !=
            std::string::npos;
    return found ? "; the line has a no-break space" : "";
}

bool TextReader::StartsLine(Place place) const {
    while (place > mBegin && KindOf(place[-1]) == Kind::Blank) {
        --place;
    }
    return place == mBegin || KindOf(place[-1]) == Kind::LineEnd;
}

std::size_t TextReader::LineOf(Place place) const {
    std::size_t line = 1;
    for (const char *at = mBegin; at < place; ++at) {
        line += *at == '\n' || (*at == '\r' && at[1] != '\n') ? 1 : 0;
    }
    return line;
}

void TextReader::Expected(std::string_view what) const {
    const std::string_view found(mAt, static_cast<std::size_t>(EndOfField(mAt) - mAt));
    FailAt(mAt, "expected ", what, ", found ",
            !found.empty() ? Quote(found) : (mAt == mEnd ? "the end of the file" : "the end of the line"));
}

Verdict JudgeFirstLines(const FileHead &head, std::string_view commentMarks, std::size_t count,
        const std::function<bool(const HeadLines &)> &judge) {
    Warnings unheard;
    std::optional<TextReader> reader;
    try {
        reader.emplace(Buffer(head.mBytes), commentMarks, unheard);
    } catch (const Error &) {
        return head.mNamed ? Verdict::Yes : Verdict::No; // The import will name the encoding as the cause.
    }
    HeadLines lines;
    try {
        while (lines.size() < count && reader->NextLine()) {
            lines.push_back(reader->ReadWords());
        }
        if (!head.mWhole && !reader->NextLine()) {
            return Verdict::ReadMore;
        }
    } catch (const Error &) {
        // A NUL: binary data, or damage to a file that starts like this format.
        const bool startsWithComment = commentMarks.find(AsText(head.mBytes)[0]) != std::string_view::npos;
        return head.mNamed && (lines.empty() ? startsWithComment : judge(lines)) ? Verdict::Yes : Verdict::No;
    }
    return judge(lines) ? Verdict::Yes : Verdict::No;
}

} // namespace Assimp::Legacy
