// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert.h"

#include "Tool/Plan.h"
#include "Tool/Report.h"
#include "Tool/System/System.h"
#include "Tool/Workers.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <map>
#include <utility>

namespace Assimp::Legacy::Tool {
namespace {

using Kind = Messages::Kind;
using System::Stream;

/// One line on the terminal, which other messages wipe.
class Progress {
public:
    Progress(std::size_t total, bool isQuiet) :
            mTotal(total), mIsShown(!isQuiet && System::IsTerminal(Stream::Error)) {}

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

Detail DetailFor(const ConvertOptions &options) {
    if (options.mIsQuiet) {
        return Detail::Failures;
    }
    const bool isWatched = System::IsTerminal(Stream::Out) && System::IsTerminal(Stream::Error);
    return isWatched && !options.HasOneInputFile() ? Detail::Counts : Detail::All;
}

class Run {
public:
    explicit Run(const ConvertOptions &options) :
            mOptions(options), mPlan(MakePlan(options)), mProgress(mPlan.mTasks.size(), options.mIsQuiet),
            mMessages(DetailFor(options)), mReports(ReportsOf(mPlan)) {}

    /// The second round has the tasks that were postponed. By then it is known what all the tasks read.
    void Convert() {
        mProgress.Show(0);
        std::vector<Task> postponed;
        for (Task &task : RunRound(mPlan.mTasks)) {
            if (mOptions.mSkipsJoinedClips && mJoined.Holds(task.mInput)) {
                Finish(task.mInput, { Result::Skipped, "it is a clip that has gone into a model" });
            } else {
                postponed.push_back(std::move(task));
            }
        }
        mPlan.mSetup.mKnowsAllInputs = true;
        RunRound(postponed);
        mProgress.Wipe();
    }

    /// It replaces an earlier report, and no input.
    void WriteReport() {
        std::sort(mReports.begin(), mReports.end()); // Each starts with its input.
        DefaultIOSystem disk;
        Publisher file(disk, mOptions.mReport.u8string(), Publishing::Forced, { &mPlan.mSetup.mInputs, &mOutputs });
        file.SetModel(Buffer(AsBytes(Concat("[\n", Join(mReports, ",\n"), "\n]\n"))));
        try {
            file.Publish();
        } catch (const Error &error) {
            mPlan.mFailures.push_back({ file.Path(), error.what() });
        }
    }

    /// Returns whether nothing failed.
    bool Summarize() {
        mMessages.AddAll(Kind::Renamed, mPlan.mRenamed);
        mMessages.AddAll(Kind::Skipped, mPlan.mSkipped);
        mMessages.PrintCounts();
        mMessages.AddAll(Kind::Failed, mPlan.mFailures);
        std::string line = Concat(
                mConverted, " converted, ", mPlan.mFailures.size(), " failed, ", mPlan.mSkipped.size(), " skipped");
        if (mOptions.mUpdates) {
            line += Concat(", ", mUpToDate, " up to date");
        }
        if (mPlan.mOtherFiles > 0) {
            line += Concat(", ", mPlan.mOtherFiles, " with other extensions ignored");
        }
        if (System::WasAskedToStop()) {
            line += Concat("; interrupted with ", mPlan.mTasks.size() - mFinished, " to go");
        }
        if (!mOptions.mIsQuiet) {
            System::Print(Stream::Out, line + '\n');
        }
        return mPlan.mFailures.empty();
    }

private:
    /// Returns the tasks that were postponed, in their order.
    std::vector<Task> RunRound(const std::vector<Task> &tasks) {
        if (tasks.empty()) {
            return {};
        }
        Batch batch{ ConvertFiles, mPlan.mSetup.Pack(), {}, nullptr, nullptr };
        std::transform(tasks.begin(), tasks.end(), std::back_inserter(batch.mTasks), std::mem_fn(&Task::Pack));
        std::set<std::size_t> postponed;
        batch.mReported = [&](std::size_t task, Message report) {
            const Outcome outcome = Outcome::Unpack(std::move(report));
            for (const std::string &path : outcome.mRead) {
                mPlan.mSetup.mInputs.Add(path);
            }
            if (outcome.mResult == Result::Postponed) {
                postponed.insert(task);
            } else {
                Finish(tasks[task].mInput, outcome);
            }
        };
        batch.mCrashed = [&](std::size_t task, const std::string &cause) {
            Finish(tasks[task].mInput, { Result::Failed, cause });
        };
        RunInWorkers(batch, mOptions.mJobs);
        std::vector<Task> later;
        std::transform(postponed.begin(), postponed.end(), std::back_inserter(later),
                [&](std::size_t task) { return tasks[task]; });
        return later;
    }

    void Finish(const std::string &input, Outcome outcome) {
        mProgress.Wipe();
        for (const std::string &note : outcome.mNotes) {
            mMessages.Add(Kind::Note, { input, note });
        }
        WarnOfRivals(input, outcome);
        for (const std::string &warning :
                outcome.mResult != Result::UpToDate ? outcome.mWarnings : std::vector<std::string>()) {
            mMessages.Add(Kind::Warning, { input, warning });
        }
        for (const std::string &clip : outcome.mJoined) {
            mJoined.Add(clip);
        }
        for (const std::string &output : outcome.mOutputs) {
            mOutputs.Add(output);
        }
        if (!mOptions.mReport.empty()) {
            mReports.push_back(ReportOf(input, outcome));
        }
        if (outcome.mResult == Result::Converted) {
            ++mConverted;
        } else if (outcome.mResult == Result::UpToDate) {
            ++mUpToDate;
        } else {
            (outcome.mResult == Result::Skipped ? mPlan.mSkipped : mPlan.mFailures)
                    .push_back({ input, outcome.mCause });
        }
        mProgress.Show(++mFinished);
    }

    void WarnOfRivals(const std::string &input, Outcome &outcome) {
        for (const std::string &file : outcome.mWritten) {
            const std::string path = file.substr(file.find(' ') + 1);
            const Remark earlier = std::exchange(mWriters[KeyOf(path, {})], { input, file.substr(0, file.find(' ')) });
            if (!earlier.mPath.empty() && !StartsWith(file, earlier.mText + ' ')) {
                outcome.mWarnings.push_back(Concat(Quote(earlier.mPath), " changes ", Quote(path),
                        " too, and that change is lost; to keep both, give one picture or clip a new name"));
            }
        }
    }

    const ConvertOptions &mOptions;
    Plan mPlan;
    Progress mProgress;
    Messages mMessages;
    FileSet mJoined;
    FileSet mOutputs;
    std::vector<std::string> mReports;
    std::size_t mFinished = 0;
    std::size_t mConverted = 0;
    std::size_t mUpToDate = 0;
    /// For each of the game's files, the last edit to change it, and its checksum.
    std::map<std::string, Remark> mWriters;
};

} // namespace

int Convert(const Arguments &arguments, const Settings &settings) {
    const ConvertOptions options = ParseConvertOptions(arguments, settings);
    Run run(options);
    System::PrepareHeap();
    run.Convert();
    if (!options.mReport.empty()) {
        run.WriteReport();
    }
    const bool succeeded = run.Summarize();
    if (System::WasAskedToStop()) {
        System::StopAsAsked();
    }
    return succeeded ? 0 : kFailureStatus;
}

} // namespace Assimp::Legacy::Tool
