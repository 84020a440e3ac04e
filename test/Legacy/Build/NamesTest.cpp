// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Names.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Names, AreMadeUnique) {
    UniqueNames names;
    EXPECT_THAT((Lines{ names.Take("a"), names.Take("a_2"), names.Take("a"), names.Take("") }),
            ElementsAre("a", "a_2", "a_3", "node"));
    EXPECT_TRUE(UniqueNames::CameFrom("a_3", "a"));
    EXPECT_FALSE(UniqueNames::CameFrom("a_new", "a"));
}

} // namespace
} // namespace Assimp::Legacy::Test
