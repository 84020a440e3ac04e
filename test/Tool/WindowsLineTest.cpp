// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/System/WindowsLine.h"

#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(WindowsLine, AQuotedFolderMayEndInABackslashAnywhere) {
    using Tool::System::SplitWindowsLine;
    EXPECT_THAT(SplitWindowsLine(R"(a "my game\" -o "out 2\" --force)"),
            ElementsAre("a", R"(my game\)", "-o", R"(out 2\)", "--force"));
    EXPECT_THAT(SplitWindowsLine(R"(a "my game\\"  \\server\share "")"),
            ElementsAre("a", R"(my game\)", R"(\\server\share)", ""));
    EXPECT_THAT(SplitWindowsLine(R"(a "say \"hi\" now" --set="A=b c")"),
            ElementsAre("a", R"(say "hi" now)", "--set=A=b c"));
}

} // namespace
} // namespace Assimp::Legacy::Test
