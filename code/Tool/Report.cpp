// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Report.h"

#include "Output/Gltf/GltfAsset.h"
#include "Tool/System/System.h"

#include <assimp-legacy/config.h>

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

/// The libraries know only the options. This names the flags that set them.
std::string WithFlags(std::string text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kFlags{ {
            { AI_CONFIG_IMPORT_POD_ALL_CLIPS, "--all-clips" },
            { AI_CONFIG_IMPORT_POD_TEXTURE_FILES, "--texture" },
    } };
    for (const auto &[option, flag] : kFlags) {
        if (const std::size_t at = text.rfind(Concat(' ', option)); at != std::string::npos) {
            text.replace(at + 1, option.size(), Concat(flag, " (", option, ')'));
        }
    }
    const bool isInTheWay = StartsWith(text, "the output ") && EndsWithAnyCase(text, "\" exists");
    return isInTheWay ? text + "; --force replaces it" : text;
}

void PrintRemark(Messages::Kind kind, const Remark &remark, const std::string &ending = "") {
    constexpr std::array kWords{ "note", "warning", "renamed", "skipped", "failed" };
    std::string line =
            Concat(kWords[static_cast<std::size_t>(kind)], ": ", remark.mPath, ": ", WithFlags(remark.mText), ending);
    std::replace_if(line.begin(), line.end(), IsControl, '?'); // A file's name must not steer the terminal.
    const bool isTrouble = kind == Messages::Kind::Warning || kind == Messages::Kind::Failed;
    System::Print(isTrouble ? System::Stream::Error : System::Stream::Out, line + '\n');
}

/// The letters outside quotes, up to the end of a list of names.
std::string WordingOf(std::string_view text) {
    std::string wording;
    bool isQuoted = false;
    for (const char c : text.substr(0, std::min({ text.find("\", \""), text.find("\" and "), text.rfind(" (") }))) {
        isQuoted = isQuoted != (c == '"');
        wording.append(!isQuoted && LowerCase(c) != UpperCase(c) ? 1 : 0, c);
    }
    return wording;
}

} // namespace

void Messages::Add(Kind kind, const Remark &remark) {
    // A game's exporter does this in every file or in none, and the user can do nothing about it.
    const bool isHabit = StartsWith(remark.mText, "POD: a node is scaled along turned axes");
    if (kind == Kind::Failed || (mDetail == Detail::All && !isHabit)) {
        PrintRemark(kind, remark);
    } else if (mDetail != Detail::Failures) {
        Count &count = mCounts[{ kind, WordingOf(remark.mText) }];
        if (count.mPaths.empty() || remark.mPath < count.mFirst.mPath) {
            count.mFirst = remark;
        }
        count.mPaths.insert(remark.mPath);
    }
}

void Messages::AddAll(Kind kind, std::vector<Remark> remarks) {
    std::stable_sort(
            remarks.begin(), remarks.end(), [](const Remark &a, const Remark &b) { return a.mPath < b.mPath; });
    for (const Remark &remark : remarks) {
        Add(kind, remark);
    }
}

void Messages::PrintCounts() {
    for (const auto &[key, count] : std::exchange(mCounts, {})) {
        const std::size_t files = count.mPaths.size();
        PrintRemark(key.first, count.mFirst, files > 1 ? Concat(" (one of ", files, " such files)") : "");
    }
}

std::string ReportOf(const std::string &input, const Outcome &outcome) {
    constexpr std::array kResults{ "converted", "failed", "skipped", "up to date" };
    const auto withFlags = [](std::vector<std::string> texts) {
        std::transform(texts.begin(), texts.end(), texts.begin(), WithFlags);
        return texts;
    };
    std::size_t bytes = 0;
    for (const std::string &output : outcome.mOutputs) {
        std::error_code error;
        const std::uintmax_t size = fs::file_size(fs::u8path(output), error);
        bytes += error ? 0 : static_cast<std::size_t>(size);
    }
    const Description &model = outcome.mDescription;
    std::vector<float> size(model.mSize.size());
    std::transform(model.mSize.begin(), model.mSize.end(), size.begin(), ToFloat);
    Output::Gltf::Json json;
    json.Value([&](Output::Gltf::Json &file) {
        file.Member("input", input);
        file.Member("result", kResults.at(static_cast<std::size_t>(outcome.mResult)));
        file.MemberIfAny("cause", WithFlags(outcome.mCause));
        file.Member("outputs", outcome.mOutputs);
        file.Member("bytes", bytes);
        file.Member("size", size);
        file.Member("triangles", model.mTriangles);
        file.Member("clips", model.mClips);
        file.Member("clipFiles", outcome.mJoined);
        file.Member("pictures", model.mPictures);
        file.Member("notes", withFlags(outcome.mNotes));
        file.Member("warnings", withFlags(outcome.mWarnings));
    });
    return std::string(AsText(std::move(json).Finish()));
}

std::vector<std::string> ReportsOf(const Plan &plan) {
    std::vector<std::string> reports;
    for (const auto &[result, remarks] :
            { std::pair(Result::Failed, &plan.mFailures), std::pair(Result::Skipped, &plan.mSkipped) }) {
        for (const Remark &remark : *remarks) {
            reports.push_back(ReportOf(remark.mPath, { result, remark.mText }));
        }
    }
    return reports;
}

} // namespace Assimp::Legacy::Tool
