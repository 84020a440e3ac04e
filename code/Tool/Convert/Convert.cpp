// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert/Convert.h"

#include "Tool/Convert/ConvertFile.h"
#include "Tool/Convert/ConvertPlan.h"
#include "Tool/Convert/Workers.h"
#include "Tool/System/System.h"

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

using System::Stream;

/// One line on the terminal, which other messages wipe.
class Progress {
public:
    explicit Progress(std::size_t total) : mTotal(total), mIsShown(System::IsTerminal(Stream::Error)) {}

    void Show(std::size_t done) const {
        if (mIsShown) {
            System::Print(Stream::Error, '\r' + Line(done));
        }
    }

    void Wipe() const {
        if (mIsShown) {
            System::Print(Stream::Error, Concat('\r', std::string(Line(mTotal).size(), ' '), '\r'));
        }
    }

private:
    std::string Line(std::size_t done) const { return Concat("converting: ", done, " of ", mTotal); }

    std::size_t mTotal;
    bool mIsShown;
};

void PrintRemark(Stream stream, const char *kind, const Remark &remark) {
    std::string line = Concat(kind, ": ", remark.mPath, ": ", remark.mText);
    std::replace_if(line.begin(), line.end(), IsControl, '?'); // A file's name must not steer the terminal.
    System::Print(stream, line + '\n');
}

void PrintRemarks(Stream stream, const char *kind, std::vector<Remark> remarks) {
    std::stable_sort(
            remarks.begin(), remarks.end(), [](const Remark &a, const Remark &b) { return a.mPath < b.mPath; });
    for (const Remark &remark : remarks) {
        PrintRemark(stream, kind, remark);
    }
}

class Run {
public:
    explicit Run(Plan plan) : mPlan(std::move(plan)), mProgress(mPlan.mTasks.size()) {}

    /// The second round has the tasks that replace side files. By then it is known what all the tasks read.
    void Convert(unsigned jobs) {
        mProgress.Show(0);
        const std::vector<Task> postponed = RunRound(mPlan.mTasks, jobs);
        mPlan.mBriefing.mKnowsAllInputs = true;
        RunRound(postponed, jobs);
        mProgress.Wipe();
    }

    /// Returns whether nothing failed.
    bool Summarize() const {
        PrintRemarks(Stream::Out, "renamed", mPlan.mRenamed);
        PrintRemarks(Stream::Out, "skipped", mPlan.mSkipped);
        PrintRemarks(Stream::Error, "failed", mPlan.mFailures);
        std::string line = Concat(
                mConverted, " converted, ", mPlan.mFailures.size(), " failed, ", mPlan.mSkipped.size(), " skipped");
        if (mPlan.mOtherFiles > 0) {
            line += Concat(", ", mPlan.mOtherFiles, " with other extensions ignored");
        }
        if (System::WasAskedToStop()) {
            line += Concat("; interrupted with ", mPlan.mTasks.size() - mFinished, " to go");
        }
        System::Print(Stream::Out, line + '\n');
        return mPlan.mFailures.empty();
    }

private:
    /// Returns the tasks that were postponed, in their order.
    std::vector<Task> RunRound(const std::vector<Task> &tasks, unsigned jobs) {
        if (tasks.empty()) {
            return {};
        }
        Batch batch{ ConvertFiles, mPlan.mBriefing.Pack(), {}, nullptr, nullptr };
        std::transform(tasks.begin(), tasks.end(), std::back_inserter(batch.mTasks), std::mem_fn(&Task::Pack));
        std::set<std::size_t> postponed;
        batch.mReported = [&](std::size_t task, Message report) {
            const Outcome outcome = Outcome::Unpack(std::move(report));
            for (const std::string &path : outcome.mRead) {
                mPlan.mBriefing.mInputs.Add(path);
            }
            if (outcome.mResult == Result::Postponed) {
                postponed.insert(task);
            } else {
                Finish(tasks[task].mInput, outcome);
            }
        };
        batch.mCrashed = [&](std::size_t task, const std::string &cause) {
            Finish(tasks[task].mInput, { Result::Failed, cause, {}, {}, {} });
        };
        RunInWorkers(batch, jobs);
        std::vector<Task> later;
        std::transform(postponed.begin(), postponed.end(), std::back_inserter(later),
                [&](std::size_t task) { return tasks[task]; });
        return later;
    }

    void Finish(const std::string &input, const Outcome &outcome) {
        mProgress.Wipe();
        for (const std::string &note : outcome.mNotes) {
            PrintRemark(Stream::Out, "note", { input, note });
        }
        for (const std::string &warning : outcome.mWarnings) {
            PrintRemark(Stream::Error, "warning", { input, warning });
        }
        if (outcome.mResult == Result::Converted) {
            ++mConverted;
        } else {
            (outcome.mResult == Result::Skipped ? mPlan.mSkipped : mPlan.mFailures)
                    .push_back({ input, outcome.mCause });
        }
        mProgress.Show(++mFinished);
    }

    Plan mPlan;
    Progress mProgress;
    std::size_t mFinished = 0;
    std::size_t mConverted = 0;
};

} // namespace

int Convert(const Arguments &arguments, const Settings &settings) {
    const ConvertOptions options = ParseConvertOptions(arguments, settings);
    Run run(MakePlan(options));
    System::PrepareHeap();
    run.Convert(options.mJobs);
    const bool succeeded = run.Summarize();
    if (System::WasAskedToStop()) {
        System::StopAsAsked();
    }
    return succeeded ? 0 : kFailureStatus;
}

} // namespace Assimp::Legacy::Tool
