// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a text format in one pass, without allocating. It takes UTF-8, 8-bit code pages and UTF-16 with a byte-order
/// mark; LF, CRLF and CR; and a closing Ctrl-Z. Lines are counted only when a message needs a number.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/IO/Files.h"

#include <assimp/types.h>

#include <algorithm>
#include <cfloat>
#include <functional>
#include <utility>
#include <vector>

namespace Assimp::Legacy {

class TextReader {
public:
    /// A point in the text.
    using Place = const char *;
    using Watch = std::function<void(std::string_view)>;

    /// Each character of `commentMarks` starts a comment that runs to the end of its line.
    TextReader(Buffer content, std::string_view commentMarks, Warnings &warnings);

    /// `watch` gets each comment that the reader passes, with its mark. Returns the one that it replaces.
    Watch WatchComments(Watch watch) { return std::exchange(mWatch, std::move(watch)); }

    /// Leaves the current line, if any, for the next that has a field. False at the end of the text.
    bool NextLine() {
        if (mAt[0] == '\n' && KindOf(mAt[1]) == Kind::Field) {
            mAt += 1;
            return true;
        }
        if (mAt[0] == '\r' && mAt[1] == '\n' && KindOf(mAt[2]) == Kind::Field) {
            mAt += 2;
            return true;
        }
        return FindNextLine();
    }

    /// As NextLine(), but fails at the end of the text, saying that `what` was expected.
    void RequireLine(const char *what) {
        if (!NextLine()) {
            Expected(what);
        }
    }

    /// The next line as it stands, blank or not. Nothing at the end of the text.
    std::optional<std::string_view> NextRawLine();

    /// Whether the line has no more fields.
    bool AtLineEnd() const { return KindOf(*mAt) >= Kind::Comment; }

    /// The first character of the next field. It and the 15 after it may be looked at, even past the end.
    const char *Peek() const { return mAt; }

    /// Passes the first `count` characters of the next field, which the caller has looked at, and any blanks.
    void Skip(std::size_t count) { mAt = PastBlanks(mAt + count); }

    /// Each of these takes the next field of the line, or fails saying that `what` was expected.
    std::string_view ReadWord(const char *what);
    std::int64_t ReadInteger(const char *what, std::int64_t least, std::int64_t most);
    std::uint32_t ReadUnsigned(const char *what) {
        std::uint32_t value = 0;
        ReadUnsigneds(1, what, [&](std::size_t, std::uint32_t number) { value = number; });
        return value;
    }

    /// Calls `take` with the place and the value of each of the next `count` fields.
    template <class Take>
    void ReadUnsigneds(std::size_t count, const char *what, Take take) {
        const auto scan = [this](const char *at, std::uint32_t &value) { return ScanUnsigned(at, value); };
        const auto slowly = [&] { return static_cast<std::uint32_t>(ReadInteger(what, 0, UINT32_MAX)); };
        ReadEach<std::uint32_t>(count, scan, slowly, take);
    }

    /// The number of a face's corners: at least 1, and no more than Assimp allows.
    std::uint32_t ReadCornerCount();

    /// The numbers are finite and correctly rounded.
    template <std::size_t Count>
    std::array<ai_real, Count> ReadReals(const char *what) {
        std::array<ai_real, Count> values{};
        const auto scan = [this](const char *at, ai_real &value) { return ScanReal(at, value); };
        const auto slowly = [&] { return ReadRealSlowly(what); };
        ReadEach<ai_real>(Count, scan, slowly, [&](std::size_t i, ai_real value) { values[i] = value; });
        return values;
    }

    ai_real ReadReal(const char *what) { return ReadReals<1>(what)[0]; }

    aiVector3D ReadVector(const char *what) {
        const auto [x, y, z] = ReadReals<3>(what);
        return { x, y, z };
    }

    /// The rest of the line, comments included, without blanks at its end.
    std::string_view ReadRest();

    /// The remaining fields of the line, for a look at its shape. It allocates.
    std::vector<std::string_view> ReadWords();

    /// Whether the next character separates fields or ends them.
    bool EndsField(const char *at) const { return KindOf(*at) > Kind::Comma; }

    /// Whether only blanks come before `place` on its line.
    bool StartsLine(Place place) const;

    Place Here() const { return mAt; }
    void Return(Place place) { mAt = place; }
    std::size_t LineOf(Place place) const;

    /// How many of `count` lines to make room for: no more than the rest of the text could hold at `leastSize` each.
    std::size_t Fitting(std::size_t count, std::size_t leastSize) const {
        return std::min(count, static_cast<std::size_t>(mEnd - mAt) / leastSize);
    }

    /// Fails, saying what is here instead.
    [[noreturn]] void Expected(std::string_view what) const;

    template <class... Parts>
    [[noreturn]] void FailAt(Place place, const Parts &...parts) const {
        Fail("line ", LineOf(place), ": ", parts..., HintFor(place));
    }

private:
    enum class Kind : std::uint8_t { Field, Comma, Blank, Comment, LineEnd };

    Kind KindOf(char c) const { return mKinds[static_cast<unsigned char>(c)]; }

    const char *PastBlanks(const char *at) const {
        while (KindOf(*at) == Kind::Blank) {
            ++at;
        }
        return at;
    }

    /// Adds the digits at `at` to `value`, which may wrap round, and returns their end.
    static const char *ScanDigits(const char *at, std::uint64_t &value) {
        // Two at a time halves the jumps.
        for (;; at += 2) {
            const unsigned first = static_cast<unsigned char>(at[0]) - unsigned{ '0' };
            const unsigned second = static_cast<unsigned char>(at[1]) - unsigned{ '0' };
            if (first > 9) {
                return at;
            }
            if (second > 9) {
                value = value * 10 + first;
                return at + 1;
            }
            value = value * 100 + (first * 10 + second);
        }
    }

    /// The start of the next field, if a field may end at `end`; otherwise null.
    const char *AfterField(const char *end) const {
        if (*end == ' ') {
            return PastBlanks(end + 1);
        }
        return *end == '\n' ? end : (EndsField(end) ? PastBlanks(end) : nullptr);
    }

    /// These take the plainly written number at `at` and return the start of the next field, or else return null.
    const char *ScanUnsigned(const char *at, std::uint32_t &value) const;
    const char *ScanReal(const char *at, ai_real &value) const;

    /// Reads `count` numbers quickly where `scan` can, and with `slowly` where it cannot.
    template <class Number, class Scan, class Slowly, class Take>
    void ReadEach(std::size_t count, Scan scan, Slowly slowly, Take take) {
        const char *at = mAt;
        for (std::size_t i = 0; i < count; ++i) {
            Number value{};
            const char *const next = scan(at, value);
            if (next != nullptr) {
                at = next;
                take(i, value);
            } else {
                mAt = at;
                take(i, slowly());
                at = mAt;
            }
        }
        mAt = at;
    }

    [[noreturn]] void RefuseCornerCount(std::uint32_t count) const;
    const char *HintFor(Place place) const;
    bool FindNextLine();
    const char *EndOfLine(const char *at) const;
    const char *EndOfField(const char *at) const;
    std::string_view TakeNumber();
    ai_real ReadRealSlowly(const char *what);

    Buffer mText;
    const char *mBegin;
    const char *mEnd;
    const char *mAt;
    std::array<Kind, 256> mKinds{};
    Watch mWatch;
    Warnings &mWarnings;
    bool mStarted = false;
};

/// A line's first few fields, which are mostly the same as on the line before, and then need not be parsed again.
template <class Value>
class RepeatedFields {
public:
    /// `read` takes the fields from `text`.
    template <class ReadFields>
    const Value &Read(TextReader &text, ReadFields read) {
        const char *const first = text.Peek();
        const auto start = Load<std::uint64_t>(reinterpret_cast<const std::uint8_t *>(first));
        if ((start & mMask) == mStart && text.EndsField(first + mSize)) {
            text.Skip(mSize);
            return mValue;
        }
        mValue = read(text);
        for (mSize = static_cast<std::size_t>(text.Peek() - first); mSize > 0 && text.EndsField(first + mSize - 1);) {
            --mSize;
        }
        const bool fits = mSize > 0 && mSize <= sizeof start && text.EndsField(first + mSize);
        mMask = fits ? UINT64_MAX >> (64 - 8 * mSize) : 0;
        mStart = fits ? start & mMask : 1;
        return mValue;
    }

private:
    std::uint64_t mMask = 0;
    std::uint64_t mStart = 1;
    std::size_t mSize = 0;
    Value mValue{};
};

/// Whether `word` is meant as a number, even if it is not a valid one.
bool LooksLikeNumber(std::string_view word);

inline const char *TextReader::ScanUnsigned(const char *at, std::uint32_t &value) const {
    constexpr std::size_t kSafeDigits = 9;
    std::uint64_t digits = 0;
    const char *const end = ScanDigits(at, digits);
    value = static_cast<std::uint32_t>(digits);
    return static_cast<std::size_t>(end - at) - 1 < kSafeDigits ? AfterField(end) : nullptr;
}

inline std::uint32_t TextReader::ReadCornerCount() {
    const std::uint32_t count = ReadUnsigned("a count of vertices");
    if (count == 0 || count > kFaceCornerLimit.mMost) {
        RefuseCornerCount(count);
    }
    return count;
}

inline const char *TextReader::ScanReal(const char *at, ai_real &value) const {
    // Up to 15 digits and the power of ten are both exact in a double, so their quotient is correctly rounded.
    static constexpr std::array kPowersOfTen{ 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13,
        1e14, 1e15 };
    const bool negative = *at == '-';
    const char *const start = at + (negative ? 1 : 0);
    std::uint64_t digits = 0;
    const char *const point = ScanDigits(start, digits);
    const char *const fraction = point + (*point == '.' ? 1 : 0);
    const char *const end = ScanDigits(fraction, digits);
    const auto count = static_cast<std::size_t>((point - start) + (end - fraction));
    if (FLT_EVAL_METHOD == 2 || count - 1 >= kPowersOfTen.size() - 1) {
        return nullptr;
    }
    const double size = static_cast<double>(static_cast<std::int64_t>(digits)) /
                        kPowersOfTen[static_cast<std::size_t>(end - fraction)];
    // Rounding that again to a float can go wrong only if it has landed exactly half way between two floats.
    constexpr std::uint64_t kHalfWay = std::uint64_t{ 1 } << 28;
    if (sizeof(ai_real) < sizeof(double) && BitCast<std::uint64_t>(size) % (2 * kHalfWay) == kHalfWay) {
        return nullptr;
    }
    value = static_cast<ai_real>(negative ? -size : size);
    return AfterField(end);
}

/// The fields of each of the first lines that have any.
using HeadLines = std::vector<std::vector<std::string_view>>;

/// Gives `judge` up to `count` lines, however long the comments before them.
Verdict JudgeFirstLines(const FileHead &head, std::string_view commentMarks, std::size_t count,
        const std::function<bool(const HeadLines &)> &judge);

} // namespace Assimp::Legacy
