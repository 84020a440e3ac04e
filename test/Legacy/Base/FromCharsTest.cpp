// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Strings.h"
#include "support/Harness.h"

#include <random>

namespace Assimp::Legacy::Test {
namespace {

/// The number, or why there is none, and then the text that is left.
template <class Real>
std::string ReadWithCLibrary(const std::string &text) {
    Real value = 0;
    const auto [end, error] = RealFromChars(text.data(), text.data() + text.size(), value);
    const char *const failure = error == std::errc::invalid_argument ? "invalid" : "out of range";
    return Concat(error == std::errc() ? Concat(value) : failure, '|', end);
}

TEST(RealFromChars, TakesWhatTheStandardDoes) {
    const Settings readings{ { "1.5", "1.5|" }, { "-.5e1x", "-5|x" }, { "5.", "5|" }, { "-0", "-0|" },
        { "1,5", "1|,5" }, { "1e", "1|e" }, { "1E+-2", "1|E+-2" }, { "0x10", "0|x10" }, { "1e-45", "1e-45|" },
        { "0e99999999999999999999", "0|" }, { "1e39", "out of range|" }, { "1e-46 ", "out of range| " },
        { "+1", "invalid|+1" }, { " 1", "invalid| 1" }, { "-.", "invalid|-." }, { "", "invalid|" },
        { "-INFINITY", "-inf|" }, { "infin", "inf|in" }, { "NaN(a_1)b", "nan|b" }, { "nan(a b)", "nan|(a b)" },
        // A float by way of a double would give 1 for both.
        { "1.000000059604644775390625", "1|" }, { "1.00000005960464477539062500001", "1.0000001|" } };
    for (const auto &[text, reading] : readings) {
        EXPECT_EQ(ReadWithCLibrary<float>(text), reading) << text;
    }
}

TEST(RealFromChars, ReadsEveryNumberBackExactly) {
    std::mt19937_64 random(1);
    for (int i = 0; i < 5000; ++i) {
        const auto single = BitCast<float>(static_cast<std::uint32_t>(random()));
        const auto twice = BitCast<double>(static_cast<std::uint64_t>(random()));
        if (std::isfinite(single) && std::isfinite(twice)) {
            ASSERT_EQ(ReadWithCLibrary<float>(Concat(single)), Concat(single, '|'));
            ASSERT_EQ(ReadWithCLibrary<double>(Concat(twice)), Concat(twice, '|'));
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
