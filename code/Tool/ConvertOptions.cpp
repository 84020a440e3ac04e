// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/ConvertOptions.h"

#include "Plugin/Formats.h"

#include <assimp-legacy/registry.h>

#include <thread>

namespace Assimp::Legacy::Tool {
namespace {

struct ExportFormat {
    std::string mId;
    std::string mExtension;
};

std::vector<ExportFormat> ExportFormats() {
    Exporter exporter;
    Register(exporter);
    std::vector<ExportFormat> formats;
    for (std::size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        const aiExportFormatDesc &format = *exporter.GetExportFormatDescription(i);
        formats.push_back({ format.id, format.fileExtension });
    }
    return formats;
}

/// Extensions come first: "glb" is also the id of glTF 1, which no one means by it.
std::optional<ExportFormat> FindExportFormat(const std::string &word) {
    if (const Format *const ours = FormatNaming('.' + word)) {
        return ExportFormat{ ours->mInfo.mId, word };
    }
    const std::vector<ExportFormat> formats = ExportFormats();
    auto found = std::find_if(
            formats.begin(), formats.end(), [&](const ExportFormat &format) { return format.mExtension == word; });
    if (found == formats.end()) {
        found = std::find_if(
                formats.begin(), formats.end(), [&](const ExportFormat &format) { return format.mId == word; });
    }
    return found != formats.end() ? std::optional(*found) : std::nullopt;
}

std::optional<ExportFormat> FormatOfPath(const fs::path &path) {
    if (const Format *const ours = FormatNaming(path.string())) {
        return ExportFormat{ ours->mInfo.mId, ours->mInfo.mId };
    }
    return path.has_extension() ? FindExportFormat(LowerCase(path.extension().string().substr(1))) : std::nullopt;
}

void ChooseFormat(ConvertOptions &options, const std::optional<std::string> &wanted) {
    std::error_code error;
    const std::optional<ExportFormat> implied =
            fs::is_directory(options.mOutput, error) ? std::nullopt : FormatOfPath(options.mOutput);
    const bool oneFile = options.mInputs.size() == 1 && !fs::is_directory(options.mInputs[0], error);
    options.mOutputIsFile = implied && oneFile;
    if (implied && !oneFile) {
        Fail("the output ", Quote(options.mOutput.string()),
                " names one file, but the input is not one; end it with / to mean a folder");
    }
    const std::optional<ExportFormat> format =
            wanted || !implied ? FindExportFormat(LowerCase(wanted.value_or("glb"))) : implied;
    if (!format) {
        std::vector<std::string> ids;
        for (const ExportFormat &known : ExportFormats()) {
            ids.push_back(known.mId);
        }
        Fail("there is no format ", Quote(wanted.value_or("glb")), "; the formats are ", Join(ids, ", "));
    }
    options.mFormatId = format->mId;
    options.mExtension = format->mExtension;
}

/// The value of the flag at `word`, which follows it or is joined to it. Nothing if `word` is something else.
std::optional<std::string> TakeValue(
        Arguments::const_iterator &word, Arguments::const_iterator end, const std::string &flag) {
    const std::string joined = StartsWith(flag, "--") ? flag + '=' : flag;
    if (*word != flag) {
        return StartsWith(*word, joined) ? std::optional(word->substr(joined.size())) : std::nullopt;
    }
    if (++word == end) {
        Fail(flag, " needs a value");
    }
    return *word;
}

} // namespace

ConvertOptions ParseConvertOptions(const Arguments &arguments) {
    constexpr unsigned kMostJobs = 256;
    ConvertOptions options;
    options.mJobs = std::clamp(std::thread::hardware_concurrency(), 1U, kMostJobs);
    std::optional<std::string> format;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--") {
            options.mInputs.insert(options.mInputs.end(), word + 1, arguments.end());
            break;
        }
        if (*word == "--force") {
            options.mForce = true;
        } else if (const std::optional<std::string> output = TakeValue(word, arguments.end(), "-o")) {
            options.mOutput = *output;
        } else if (const std::optional<std::string> to = TakeValue(word, arguments.end(), "--to")) {
            format = to;
        } else if (const std::optional<std::string> jobs = TakeValue(word, arguments.end(), "-j")) {
            options.mJobs = ParseNumber<unsigned>(*jobs).value_or(0);
            if (options.mJobs < 1 || options.mJobs > kMostJobs) {
                Fail("-j needs a number from 1 to ", kMostJobs, ", found ", Quote(*jobs));
            }
        } else if (StartsWith(*word, "-")) {
            Fail("convert has no flag ", Quote(*word), "; its flags are -o, --to, -j, --force and --set");
        } else {
            options.mInputs.emplace_back(*word);
        }
    }
    if (options.mInputs.empty() || options.mOutput.empty()) {
        Fail("convert needs at least one input, and -o OUTPUT");
    }
    ChooseFormat(options, format);
    return options;
}

} // namespace Assimp::Legacy::Tool
