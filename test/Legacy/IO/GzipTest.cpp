// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

std::string Packed(const std::string &text) {
    return std::string(AsText(Gzip(AsBytes(text))));
}

TEST(Gzip, JoinsMembersAndAllowsPadding) {
    const std::string large = Repeated("0123456789", 100000);
    EXPECT_EQ(AsText(Gunzip(AsBytes(Packed(large) + Packed("end") + std::string(3, '\0')))), large + "end");
    EXPECT_EQ(AsText(Gunzip(AsBytes(Packed("text") + "\r\n" + std::string(100, '\x1A')))), "text");
    EXPECT_EQ(AsText(GunzipHead(AsBytes(Packed(large).substr(0, 100)), 4)), "0123");
}

TEST(Gzip, NamesTheDamage) {
    const std::string good = Packed("text");
    const auto failure = [](const std::string &packed) { return FailureOf([&] { Gunzip(AsBytes(packed)); }); };
    EXPECT_EQ(failure(good.substr(0, 20)), "byte 20: the gzip data is cut short");
    EXPECT_EQ(failure(good.substr(0, 16) + "XXXX" + good.substr(20)), "byte 20: the gzip data is damaged");
    EXPECT_EQ(failure(good + "more"), "byte 24: expected the end of the gzip file, found more data");
}

} // namespace
} // namespace Assimp::Legacy::Test
