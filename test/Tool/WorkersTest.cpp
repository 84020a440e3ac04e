// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Workers.h"

#include "support/Harness.h"

#include <cstdlib>
#include <thread>

namespace Assimp::Legacy::Test {
namespace {

/// Reports how many tasks its process has done, then the setup. Some tasks name something to do first.
void ObeyTasks(Tool::System::Parent &parent) {
    Tool::Worker worker(parent);
    const std::string setup = worker.Next().value_or(Tool::Message()).Take();
    int count = 0;
    while (std::optional<Tool::Message> task = worker.Next()) {
        const std::string order = task->Take();
        if (order == "crash" || (order == "crash if damaged" && count > 0)) {
            std::abort();
        }
        if (order == "run out") {
            std::thread([] { throw std::bad_alloc(); }).join();
        }
        if (order == "dawdle") {
            std::this_thread::sleep_for(std::chrono::milliseconds(100));
        }
        if (order == "await") {
            worker.AwaitTurn();
        }
        worker.Report(Tool::Message().Put(Concat(++count)).Put(setup));
    }
}

/// On Windows a worker is this program again, and must not run the tests.
[[maybe_unused]] const bool kIsNoWorker = (Tool::System::RunIfChild(ObeyTasks), true);

/// A line for each task, in the order in which they end.
Lines Obeyed(const Lines &orders, unsigned jobs) {
    const std::string setup = Repeated(std::string_view("1:\0", 3), 50000);
    Tool::Batch batch{ ObeyTasks, Tool::Message().Put(setup), {}, nullptr, nullptr };
    for (const std::string &order : orders) {
        batch.mTasks.push_back(Tool::Message().Put(order));
    }
    Lines ends;
    batch.mReported = [&](std::size_t task, Tool::Message report) {
        ends.push_back(Concat(task, " was number ", report.Take()));
        EXPECT_TRUE(report.Take() == setup);
    };
    batch.mCrashed = [&](std::size_t task, const std::string &cause) { ends.push_back(Concat(task, ": ", cause)); };
    Tool::RunInWorkers(batch, jobs);
    return ends;
}

TEST(Workers, ShareAProcessUntilATaskCrashes) {
    EXPECT_THAT(Obeyed({ "", "", "crash", "", "crash if damaged", "" }, 1),
            ElementsAre("0 was number 1", "1 was number 2", testing::StartsWith("2: the conversion stopped: Abort"),
                    "3 was number 1", "4 was number 1", "5 was number 2"));
}

TEST(Workers, NameALackOfMemoryThatEndsThem) {
    EXPECT_THAT(Obeyed({ "run out" }, 1), ElementsAre("0: the conversion stopped: not enough memory"));
}

TEST(Workers, TakeTurnsInTheOrderOfTheTasks) {
    EXPECT_THAT(Obeyed({ "dawdle", "await", "await" }, 3),
            ElementsAre("0 was number 1", "1 was number 1", "2 was number 1"));
    EXPECT_THAT(Obeyed({ "crash", "await" }, 2), ElementsAre(testing::StartsWith("0: "), "1 was number 1"));
}

} // namespace
} // namespace Assimp::Legacy::Test
