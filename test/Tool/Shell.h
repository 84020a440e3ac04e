// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs the built command.
#pragma once

#include "support/Harness.h"

#include <sys/wait.h>

#include <cstdlib>

namespace Assimp::Legacy::Test {

struct Ran {
    int mStatus;
    std::string mOut;
    std::string mErr;
};

/// A folder in which to run shell lines, with the built programs on the PATH and the samples in "models".
class Shell : public testing::Test {
protected:
    /// Without the subfolders, so that there is one sample of each format.
    Shell() { std::filesystem::copy(PROJECT_FOLDER "/models", mFolder / "models"); }

    Ran Sh(const std::string &line) const {
        const Folder streams;
        setenv("TEST_FOLDER", mFolder.Path().c_str(), 1);
        setenv("TEST_STREAMS", streams.Path().c_str(), 1);
        setenv("TEST_BIN", BINARY_FOLDER, 1);
        const int status = std::system(Concat(R"(cd "$TEST_FOLDER" && PATH=$TEST_BIN:$PATH && { )", line,
                R"(; } >"$TEST_STREAMS/out" 2>"$TEST_STREAMS/err")")
                                               .c_str());
        return { WEXITSTATUS(status), ReadText(streams / "out"), ReadText(streams / "err") };
    }

    Folder mFolder;
};

} // namespace Assimp::Legacy::Test
