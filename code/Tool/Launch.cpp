// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Launch.h"

#include "Plugin/Environment.h"
#include "Plugin/Formats.h"
#include "Tool/Input/Lookalikes.h"
#include "Tool/System/System.h"

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

void RequirePreloading(std::string_view command) {
    if (!System::CanPreload()) {
        Fail(Quote(command),
                " needs preloading, which works only on Linux; use \"assimp-legacy convert\", or build the "
                "formats into Assimp with contrib/graft");
    }
}

Settings AsVariables(const Settings &settings) {
    Settings variables;
    for (const auto &[name, value] : settings) {
        variables[VariableFor(name)] = value;
    }
    return variables;
}

/// The assimp command guesses a format from the last extension in lower case, so it cannot for "a.plg.gz" or "A.PLG".
void NameExportFormat(Arguments &arguments) {
    const auto isFormatFlag = [](const std::string &word) {
        return (StartsWith(word, "-f") && !StartsWith(word, "-fi")) || StartsWith(word, "--format=");
    };
    if (arguments.size() >= 3 && arguments[0] == "export" &&
            std::none_of(arguments.begin() + 2, arguments.end(), isFormatFlag)) {
        if (const Format *const format = FormatNaming(arguments[2])) {
            arguments.push_back(Concat("--format=", format->mInfo.mId));
        }
    }
}

} // namespace

bool IsAssimpCommand(std::string_view word) {
    const std::vector<std::string_view> commands =
            Split("cmpdump dump export exportinfo extract help info knowext listexport listext testbatchload version");
    return std::find(commands.begin(), commands.end(), word) != commands.end();
}

int LaunchProgram(Arguments command, const Settings &settings) {
    RequirePreloading("run");
    if (command.empty()) {
        Fail("run needs a program");
    }
    return System::RunPreloaded(std::move(command), AsVariables(settings));
}

int LaunchAssimp(Arguments arguments, const Settings &settings) {
    RequirePreloading(arguments[0]);
    NameExportFormat(arguments);
    Settings variables = AsVariables(settings);
    if (arguments.size() >= 2 && arguments[0] == "export") {
        variables[kExportSourceVariable] = arguments[1];
    }
    if (const std::optional<std::string> cause =
                    arguments.size() >= 2 ? WhyNoImporterFits(arguments[1]) : std::nullopt) {
        System::Print(System::Stream::Error, Concat("assimp-legacy: ", Quote(arguments[1]), ": ", *cause, '\n'));
    }
    arguments.insert(arguments.begin(), System::AssimpCommand());
    return System::RunPreloaded(std::move(arguments), variables);
}

} // namespace Assimp::Legacy::Tool
