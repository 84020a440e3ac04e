// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert.h"

#include "Tool/ConvertFile.h"
#include "Tool/Heap.h"
#include "Tool/Workers.h"

#include <unistd.h>

#include <csignal>
#include <iostream>

namespace Assimp::Legacy::Tool {
namespace {

/// A file's name may hold anything, and must not steer the terminal.
std::string Printable(std::string text) {
    std::replace_if(text.begin(), text.end(), IsControl, '?');
    return text;
}

/// One line on the terminal, which other messages wipe.
class Progress {
public:
    explicit Progress(std::size_t total) : mTotal(total), mShown(isatty(STDERR_FILENO) != 0) {}

    void Show(std::size_t done) const {
        if (mShown) {
            std::cerr << "\rconverting: " << done << " of " << mTotal << std::flush;
        }
    }

    void Wipe() const {
        if (mShown) {
            std::cerr << "\r\x1B[K";
        }
    }

private:
    std::size_t mTotal;
    bool mShown;
};

void PrintRemarks(std::ostream &out, const char *kind, std::vector<Remark> remarks) {
    std::stable_sort(
            remarks.begin(), remarks.end(), [](const Remark &a, const Remark &b) { return a.mPath < b.mPath; });
    for (const Remark &remark : remarks) {
        out << Printable(Concat(kind, ": ", remark.mPath.string(), ": ", remark.mText)) << '\n';
    }
}

} // namespace

int Convert(const Arguments &arguments, const Settings &settings) {
    const ConvertOptions options = ParseConvertOptions(arguments, settings);
    Plan plan = MakePlan(options);
    const Progress progress(plan.mTasks.size());
    std::size_t finished = 0;
    std::size_t converted = 0;
    const auto work = [&](std::size_t task, const Tell &warn, const Tell &note) {
        ConvertFile(plan.mTasks[task], plan, options, { plan.mTasks[task].mSettings, warn, note, &plan.mListings });
    };
    const auto done = [&](std::size_t task, const Outcome &outcome) {
        progress.Wipe();
        for (const std::string &note : outcome.mNotes) {
            PrintRemarks(std::cout, "note", { { plan.mTasks[task].mInput, note } });
        }
        std::cout.flush();
        for (const std::string &warning : outcome.mWarnings) {
            PrintRemarks(std::cerr, "warning", { { plan.mTasks[task].mInput, warning } });
        }
        if (outcome.mFailure) {
            plan.mFailures.push_back({ plan.mTasks[task].mInput, *outcome.mFailure });
        } else {
            ++converted;
        }
        progress.Show(++finished);
    };
    progress.Show(0);
    PrepareHeap();
    const int interruption = RunInWorkers(plan.mTasks.size(), options.mJobs, work, done);
    progress.Wipe();

    PrintRemarks(std::cout, "renamed", plan.mRenamed);
    PrintRemarks(std::cout, "skipped", plan.mSkipped);
    std::cout.flush();
    PrintRemarks(std::cerr, "failed", plan.mFailures);
    std::cout << converted << " converted, " << plan.mFailures.size() << " failed, " << plan.mSkipped.size()
              << " skipped"
              << (plan.mOtherFiles > 0 ? Concat(", ", plan.mOtherFiles, " with other extensions ignored") : "")
              << (interruption != 0 ? Concat("; interrupted with ", plan.mTasks.size() - finished, " to go") : "")
              << std::endl;
    if (interruption != 0) {
        std::raise(interruption);
    }
    return plan.mFailures.empty() && interruption == 0 ? 0 : kFailureStatus;
}

} // namespace Assimp::Legacy::Tool
