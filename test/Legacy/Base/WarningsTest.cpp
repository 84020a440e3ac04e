// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Warnings, AreCountedAndCapped) {
    Warnings warnings;
    for (int i = 0; i < 105; ++i) {
        warnings.Add("kind ", std::max(i, 2));
    }
    EXPECT_EQ(warnings.Lines().front(), "kind 2 (3 times)");
    EXPECT_EQ(warnings.Lines().back(), "and 3 more warnings");
}

} // namespace
} // namespace Assimp::Legacy::Test
