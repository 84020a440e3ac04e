// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Workers.h"

#include "support/Harness.h"

#include <unistd.h>

#include <csignal>

namespace Assimp::Legacy::Test {
namespace {

TEST(Workers, ShareAProcessUntilATaskFailsOrCrashes) {
    constexpr std::size_t kFails = 2;
    constexpr std::size_t kCrashes = 4;
    const Tool::Work work = [](std::size_t task, const Tool::Tell &warn, const Tool::Tell &note) {
        note(Concat(getpid()));
        warn(Repeated("w", 5000));
        if (task == kFails) {
            Fail("no good");
        }
        if (task == kCrashes) {
            std::raise(SIGKILL);
        }
    };
    Lines failures;
    Lines processes;
    const Tool::Done done = [&](std::size_t, const Tool::Outcome &outcome) {
        failures.push_back(outcome.mFailure.value_or(""));
        processes.push_back(outcome.mNotes.at(0));
        EXPECT_THAT(outcome.mWarnings, ElementsAre(Repeated("w", 5000)));
    };
    EXPECT_EQ(Tool::RunInWorkers(6, 1, work, done), 0);
    ASSERT_THAT(failures, ElementsAre("", "", "no good", "", "the conversion stopped: Killed", ""));
    EXPECT_EQ(processes[0], processes[kFails]);
    EXPECT_NE(processes[kFails], processes[kFails + 1]);
    EXPECT_EQ(processes[kFails + 1], processes[kCrashes]);
}

} // namespace
} // namespace Assimp::Legacy::Test
