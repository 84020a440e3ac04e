// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Unicode.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Unicode, KeepsUtf8AndTakesTheRestAsLatin1OrDos) {
    EXPECT_EQ(ToUtf8("a\xC3\xA7\xE2\x82\xAC\xF0\x9F\x98\x80"), "a\xC3\xA7\xE2\x82\xAC\xF0\x9F\x98\x80");
    EXPECT_EQ(ToUtf8("\xE7\xE3o"), "\xC3\xA7\xC3\xA3o");
    EXPECT_EQ(ToUtf8("\xC0\x80"), "\xE2\x94\x94\xC3\x87");
    EXPECT_EQ(ToUtf8("\xED\xA0\x80"), "\xCF\x86\xC3\xA1\xC3\x87");
    EXPECT_EQ(ToUtf8("caf\x82"), "caf\xC3\xA9");
    EXPECT_EQ(CutUtf8("a\xE2\x82\xAC", 3), "a");
}

TEST(Unicode, JoinsSurrogatesAndReplacesLoneOnes) {
    EXPECT_EQ(AsText(Utf16ToUtf8(AsBytes("\xD8\x3D\xDE\x01\xD8\x3D\x20\xAC\x01"), ByteOrder::Big)),
            "\xF0\x9F\x98\x81\xEF\xBF\xBD\xE2\x82\xAC\xEF\xBF\xBD");
}

} // namespace
} // namespace Assimp::Legacy::Test
