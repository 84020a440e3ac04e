// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Workers.h"

#include "Legacy/Base/Error.h"

#include <cstdlib>
#include <exception>
#include <map>
#include <set>
#include <utility>

namespace Assimp::Legacy::Tool {
namespace {

/// A worker sends this to ask for its turn, and gets it back. All else that it sends is a report.
constexpr std::string_view kTurn = "turn";

std::string Framed(std::string_view text) {
    return Message().Put(text).Bytes();
}

/// Assimp allocates in functions that may not throw, so a lack of memory can end the process.
[[noreturn]] void EndAfterUncaughtException() {
    try {
        if (const std::exception_ptr uncaught = std::current_exception()) {
            std::rethrow_exception(uncaught);
        }
    } catch (const std::bad_alloc &) {
        std::_Exit(System::kNoMemoryStatus);
    } catch (...) {
        std::abort();
    }
    std::abort();
}

class Pool {
public:
    explicit Pool(const Batch &batch) : mBatch(batch), mChildren(batch.mMain) {}

    void Run(unsigned jobs) {
        while (HasTasksLeft() || !mHands.empty()) {
            if (!HasTasksLeft() || mHands.size() >= jobs || !Hire()) {
                Attend(mChildren.Wait());
            }
            GrantTurn();
        }
    }

private:
    struct Hand {
        std::optional<std::size_t> mTask;
        bool mIsFresh = true; ///< This task is its first.
        bool mWantsTurn = false;
        Message mUnread;
    };

    bool HasTasksLeft() const { return mNext < mBatch.mTasks.size() && !System::WasAskedToStop(); }

    /// Returns the cause of a failure.
    std::optional<std::string> StartOn(std::size_t task) {
        try {
            const std::size_t child = mChildren.Start();
            mChildren.Send(child, Framed(mBatch.mSetup.Bytes()));
            Give(child, task);
            return std::nullopt;
        } catch (const Error &error) {
            return Concat("cannot start a process: ", error.what());
        }
    }

    /// False if the system has no process to spare. If no other will come free either, the next task fails.
    bool Hire() {
        const std::optional<std::string> failure = StartOn(mNext);
        if (failure && !mHands.empty()) {
            return false;
        }
        if (failure) {
            mBatch.mCrashed(mNext, *failure);
        }
        ++mNext;
        return true;
    }

    void Give(std::size_t child, std::size_t task) {
        mHands[child].mTask = task;
        mRunning.insert(task);
        mChildren.Send(child, Framed(mBatch.mTasks[task].Bytes()));
    }

    void GrantTurn() {
        for (auto &[child, hand] : mHands) {
            if (hand.mWantsTurn && hand.mTask == *mRunning.begin() && !System::WasAskedToStop()) {
                hand.mWantsTurn = false;
                mChildren.Send(child, Framed(kTurn));
            }
        }
    }

    void Attend(const System::Event &event) {
        Hand &hand = mHands[event.mChild];
        hand.mUnread.Append(event.mBytes);
        while (std::optional<std::string> text = hand.mUnread.TryToTake()) {
            if (*text == kTurn) {
                hand.mWantsTurn = true;
            } else {
                TakeReport(event.mChild, Message(std::move(*text)));
            }
        }
        if (event.mEnd) {
            Bury(mHands.extract(event.mChild).mapped(), *event.mEnd);
        }
    }

    void TakeReport(std::size_t child, Message report) {
        Hand &hand = mHands[child];
        const std::size_t task = std::exchange(hand.mTask, std::nullopt).value();
        hand.mIsFresh = false;
        mRunning.erase(task);
        if (HasTasksLeft()) {
            Give(child, mNext++);
        } else {
            mChildren.Dismiss(child);
        }
        mBatch.mReported(task, std::move(report));
    }

    /// An earlier task may have left the process damaged, so only a crash in a fresh one is laid to this task.
    void Bury(const Hand &hand, const std::string &end) {
        if (!hand.mTask) {
            return;
        }
        mRunning.erase(*hand.mTask);
        if (System::WasAskedToStop()) {
            return;
        }
        if (const auto failure = hand.mIsFresh ? "the conversion stopped: " + end : StartOn(*hand.mTask)) {
            mBatch.mCrashed(*hand.mTask, *failure);
        }
    }

    const Batch &mBatch;
    System::Children mChildren;
    std::map<std::size_t, Hand> mHands; ///< By the child's number.
    std::set<std::size_t> mRunning;
    std::size_t mNext = 0;
};

} // namespace

Worker::Worker(System::Parent &parent) : mParent(parent) {
    std::set_terminate(EndAfterUncaughtException);
}

std::optional<Message> Worker::Next() {
    std::optional<std::string> text = mUnread.TryToTake();
    while (!text) {
        const std::string bytes = mParent.Receive();
        if (bytes.empty()) {
            return std::nullopt;
        }
        mUnread.Append(bytes);
        text = mUnread.TryToTake();
    }
    return Message(std::move(*text));
}

void Worker::AwaitTurn() {
    mParent.Send(Framed(kTurn));
    if (!Next()) {
        Fail("the command has ended");
    }
}

void Worker::HoldOffStop() {
    mHoldsOffStop = true;
    mParent.HoldOffStop();
}

void Worker::Report(const Message &report) {
    mParent.Send(Framed(report.Bytes()));
    if (std::exchange(mHoldsOffStop, false)) {
        mParent.AllowStop();
    }
}

void RunInWorkers(const Batch &batch, unsigned jobs) {
    Pool(batch).Run(jobs);
}

} // namespace Assimp::Legacy::Tool
