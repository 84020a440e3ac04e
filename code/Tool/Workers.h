// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Runs tasks in child processes, so that not even a crash in one of Assimp's formats stops the others.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy::Tool {

using Tell = std::function<void(const std::string &)>;

/// Does one task, and fails by throwing.
using Work = std::function<void(std::size_t task, const Tell &warn, const Tell &note)>;

struct Outcome {
    std::vector<std::string> mNotes;
    std::vector<std::string> mWarnings;
    std::optional<std::string> mFailure;
};

using Done = std::function<void(std::size_t task, const Outcome &)>;

/// Calls `work` for each task below `count`, in a child process, and `done` in this process as each ends. At most
/// `jobs` run at once. Signals that `work` blocks stay blocked until its outcome has been sent. Returns 0, or the
/// signal that stopped the run, once all children have ended.
int RunInWorkers(std::size_t count, unsigned jobs, const Work &work, const Done &done);

} // namespace Assimp::Legacy::Tool
