// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Strings.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Strings, EscapeAnyBytes) {
    const std::string bytes("a%\0\n\xFF", 5);
    EXPECT_EQ(Escape(bytes), "a%25%00%0A%FF");
    EXPECT_EQ(Unescape(Escape(bytes)), bytes);
    EXPECT_EQ(Unescape("100%, %4"), "100%, %4");
    EXPECT_EQ(Quote("\x1B[0m" + Repeated("x", 300)), "\"\\x1B[0m" + Repeated("x", 196) + "...\"");
    EXPECT_THAT(ParseNumbers<float>("1 nan"), IsEmpty());
}

} // namespace
} // namespace Assimp::Legacy::Test
