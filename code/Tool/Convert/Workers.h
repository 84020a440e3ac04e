// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs tasks in child processes, so that not even a crash in one of Assimp's formats stops the others.
#pragma once

#include "Tool/Convert/Message.h"
#include "Tool/System/Children.h"

#include <functional>

namespace Assimp::Legacy::Tool {

/// The child's side. Starting a process costs more than converting a small file, so it takes one task after another.
class Worker {
public:
    explicit Worker(System::Parent &parent);

    /// First the briefing, then each task, and at the end nothing.
    std::optional<Message> Next();

    /// Waits until all earlier tasks have ended.
    void AwaitTurn();

    /// From now until the report, the task is not interrupted.
    void HoldOffStop();

    void Report(const Message &report);

private:
    System::Parent &mParent;
    Message mUnread;
    bool mHoldsOffStop = false;
};

struct Batch {
    System::ChildMain mMain; ///< It makes a Worker, and reports on each task that this gives it.
    Message mBriefing;
    std::vector<Message> mTasks;
    std::function<void(std::size_t task, Message report)> mReported;
    std::function<void(std::size_t task, const std::string &cause)> mCrashed;
};

/// Runs at most `jobs` tasks at once, and returns when all children have ended. If the user asks to stop, some tasks
/// neither report nor crash.
void RunInWorkers(const Batch &batch, unsigned jobs);

} // namespace Assimp::Legacy::Tool
