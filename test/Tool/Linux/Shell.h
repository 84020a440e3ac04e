// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs the built command from a shell.
#pragma once

#include "Tool/Program.h"

#include <sys/wait.h>

#include <cstdlib>

namespace Assimp::Legacy::Test {

/// A folder in which to run shell lines, with the built programs on the PATH and the samples in "models".
class Shell : public Program {
protected:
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

    /// The path of the Assimp that a program on the PATH is linked to.
    std::string LibraryOf(const std::string &program) const {
        return Sh("ldd \"$(command -v " + program + R"-()" | awk '/libassimp.so/ { printf "%s", $3 }')-").mOut;
    }
};

/// For tests that need the assimp command. conda-forge's Assimp has none.
class ShellWithAssimp : public Shell {
protected:
    void SetUp() override {
        if (LibraryOf("assimp") != LibraryOf("c-api-program")) {
            GTEST_SKIP() << "this Assimp has no command";
        }
    }
};

} // namespace Assimp::Legacy::Test
