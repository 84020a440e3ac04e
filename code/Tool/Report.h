// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What is told of a run: lines for the user, and a list for programs.
#pragma once

#include "Tool/Plan.h"

namespace Assimp::Legacy::Tool {

/// How much of a run is printed.
enum class Detail {
    Failures,
    Counts, ///< At the end, each kind of remark once.
    All,
};

class Messages {
public:
    enum class Kind { Note, Warning, Renamed, Skipped, Failed };

    explicit Messages(Detail detail) : mDetail(detail) {}

    /// Prints it now, or counts it.
    void Add(Kind kind, const Remark &remark);

    /// In the order of their paths.
    void AddAll(Kind kind, std::vector<Remark> remarks);

    void PrintCounts();

private:
    struct Count {
        Remark mFirst;
        std::set<std::string> mPaths;
    };

    Detail mDetail;
    std::map<std::pair<Kind, std::string>, Count> mCounts; ///< By the text without its names and numbers.
};

/// What became of one file, as a JSON object.
std::string ReportOf(const std::string &input, const Outcome &outcome);

/// The same for each file that the plan has failed or skipped.
std::vector<std::string> ReportsOf(const Plan &plan);

} // namespace Assimp::Legacy::Tool
