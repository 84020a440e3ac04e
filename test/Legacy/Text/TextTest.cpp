// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Text/TextReader.h"
#include "Legacy/Text/TextWriter.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

ai_real FirstReal(const std::string &text) {
    Warnings warnings;
    TextReader reader(Buffer(AsBytes(text)), "#", warnings);
    reader.RequireLine("a line");
    return reader.ReadReal("a number");
}

template <class Number>
std::string Written(Number number) {
    std::array<std::uint8_t, kNumberRoom> text{};
    return { text.data(), WriteNumber(text.data(), number) };
}

TEST(Text, ReadsEverySpellingOfANumber) {
    const std::vector<std::pair<std::string, double>> spellings{
        { "1", 1 },
        { "-2.5", -2.5 },
        { "+.5", 0.5 },
        { "4.", 4 },
        { "1E2", 100 },
        { "2.5d-1", 0.25 },
        { "1e-999", 0 },
        { "7, 8", 7 },
        { "7,-8", 7 },
        { "3#note", 3 },
        { "000000000000000000012", 12 },
        { "0." + Repeated("0", 400) + "1", 0 },
    };
    for (const auto &[text, value] : spellings) {
        EXPECT_EQ(FirstReal(text), value) << text;
    }
}

TEST(Text, NamesWhatIsNotANumber) {
    const std::vector<std::pair<std::string, std::string>> refusals{
        { "x", "line 1: expected a number, found \"x\"" },
        { "\r\n\n\r-", "line 4: expected a number, found \"-\"" },
        { "+-1", "line 1: expected a number, found \"+-1\"" },
        { "1d2d", "line 1: expected a number, found \"1d2d\"" },
        { "1e999", "line 1: expected a number that is finite, found \"1e999\"" },
        { "inf", "line 1: expected a number that is finite, found \"inf\"" },
        { "1,5", "line 1: found a comma in \"1,5\"; write a decimal comma as a point, and separate fields "
                 "with spaces" },
        { "1\xC2\xA0 2", "line 1: expected a number, found \"1\xC2\xA0\"; the line has a no-break space" },
        { std::string("\n\n\n\0 1", 6), "line 4: expected text, found a NUL byte" },
        { std::string("1\0 \0", 4), "line 1: the text seems to be UTF-16 without a byte-order mark; save "
                                    "it with one, or as UTF-8" },
        { std::string("\xFF\xFE\0\0", 4), "line 1: the text is UTF-32; save it as UTF-8 or UTF-16" },
        { "# only", "line 1: expected a line, found the end of the file" },
    };
    for (const auto &[text, message] : refusals) {
        EXPECT_EQ(FailureOf([text = text] { FirstReal(text); }), message);
    }
}

TEST(Text, RoundsAsFromCharsDoes) {
    // The first three land half way between two floats once they are rounded to a double.
    Lines texts{ "16777217", "8388608.5", "1.00000661611557", "0.1" };
    Random random(1);
    for (int i = 0; i < 20000; ++i) {
        texts.push_back(Concat(random.Below(1U << random.Below(24)), '.', Repeated("0", random.Below(3)),
                random.Below(1U << random.Below(31))));
    }
    for (const std::string &text : texts) {
        ASSERT_EQ(FirstReal(text), ParseNumber<ai_real>(text)) << text;
    }
}

TEST(Text, WritesAsToCharsDoes) {
    EXPECT_EQ(Written(0.1F) + ' ' + Written(-99998.5F) + ' ' + Written(1e-7F) + ' ' + Written(-12),
            "0.1 -99998.5 1e-07 -12");
    Random random(2);
    for (int i = 0; i < 100000; ++i) {
        const auto any = BitCast<float>(0x3A000000 + random.Below(0x0E000000));
        const float brief = static_cast<float>(random.Below(1000000)) / -1000;
        const std::uint32_t whole = random.Below(1U << random.Below(32));
        ASSERT_EQ(Written(any) + Written(brief) + Written(whole), Concat(any, brief, whole));
    }
}

TEST(Text, WritesNoNegativeZero) {
    TextWriter text;
    text.Word("v").Vector({ -0.0F, 0.5, -1 }).EndLine();
    EXPECT_EQ(AsText(text.Finish()), "v 0 0.5 -1\n");
}

TEST(Text, SaysWhenControlZHidesText) {
    EXPECT_THAT(Load("plg", "a 0 0\n\x1A\x1A\n").mWarnings, IsEmpty());
    EXPECT_THAT(Load("plg", "a 0 0\n\x1A b 0 0").mWarnings,
            ElementsAre("PLG: line 2: Ctrl-Z ends the text; what follows it is left out"));
}

TEST(RepeatedFields, AreParsedOnlyWhenTheyChange) {
    Warnings warnings;
    TextReader text(Buffer(AsBytes("1 3 7\n1 3\t8\n1 30 9\n1 3\n1 3 # c\n1234 5678 1\n1234 5679 2\n")), "#", warnings);
    RepeatedFields<std::string> fields;
    Lines seen;
    unsigned parses = 0;
    while (text.NextLine()) {
        const std::string pair = fields.Read(text, [&](TextReader &line) {
            const std::uint32_t first = line.ReadUnsigned("a number");
            return Concat(++parses, ": ", first, '/', line.ReadUnsigned("a number"));
        });
        seen.push_back(Concat(pair, ' ', text.AtLineEnd() ? "end" : text.ReadWord("a word")));
    }
    EXPECT_THAT(seen, ElementsAre("1: 1/3 7", "1: 1/3 8", "2: 1/30 9", "3: 1/3 end", "3: 1/3 end", "4: 1234/5678 1",
                              "5: 1234/5679 2"));
}

} // namespace
} // namespace Assimp::Legacy::Test
