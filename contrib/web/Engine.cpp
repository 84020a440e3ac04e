// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The convert command for a page, which cannot start a process: it makes the plan, and converts a file at a time.

#include "Tool/Plan.h"
#include "Tool/Report.h"

#include <emscripten/bind.h>

namespace Assimp::Legacy::Tool {
namespace {

using emscripten::val;

class Run {
public:
    /// Takes the arguments of convert. If they make no sense, that is the one failure.
    explicit Run(const val &words) {
        try {
            Arguments arguments = emscripten::vecFromJSArray<std::string>(words);
            const Settings settings = TakeSettings(arguments);
            mPlan = MakePlan(ParseConvertOptions(arguments, settings));
        } catch (const std::exception &error) {
            mPlan.mFailures.push_back({ "", CauseOf(error) });
        }
        mPlan.mSetup.mKnowsAllInputs = true;
        mPlan.mSetup.mDescribes = true;
    }

    val Inputs() const {
        val inputs = val::array();
        for (const Task &task : mPlan.mTasks) {
            inputs.call<void>("push", task.mInput);
        }
        return inputs;
    }

    /// The report of each file that the plan has failed or skipped.
    val Refusals() const { return val::array(ReportsOf(mPlan)); }

    /// Returns the report.
    std::string Convert(std::size_t index) {
        const Task &task = mPlan.mTasks.at(index);
        return ReportOf(task.mInput, ConvertFile(task, mPlan.mSetup, nullptr));
    }

private:
    Plan mPlan;
};

val ListFormats() {
    val formats = val::array();
    for (const ExportFormat &format : ExportFormats()) {
        val entry = val::object();
        entry.set("id", format.mId);
        entry.set("extension", format.mExtension);
        formats.call<void>("push", entry);
    }
    return formats;
}

} // namespace

EMSCRIPTEN_BINDINGS(engine) {
    emscripten::class_<Run>("Run")
            .constructor<const val &>()
            .function("inputs", &Run::Inputs)
            .function("refusals", &Run::Refusals)
            .function("convert", &Run::Convert);
    emscripten::function("formats", &ListFormats);
}

} // namespace Assimp::Legacy::Tool
