// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/Environment.h"
#include "Plugin/Formats.h"
#include "Preload/Hooks.h"
#include "Tool/Arguments.h"
#include "Tool/Convert.h"
#include "Tool/Lookalikes.h"
#include "Tool/System/System.h"
#include "Tool/Task.h"

#include <assimp/version.h>

#include <algorithm>
#include <filesystem>
#include <string>

namespace Assimp::Legacy::Tool {
namespace {

// What the command says of itself.

std::string OptionsText(Span<const Option> options) {
    std::string text;
    for (const Option &option : options) {
        const std::string fallback = *option.mDefault != '\0' ? Concat("; default ", option.mDefault) : "";
        text += Concat("  ", option.mName, ": ", option.mHelp, "\n      ", option.Values(), fallback, '\n');
    }
    return text;
}

std::string HelpText() {
    std::vector<const char *> names;
    for (const Format &format : Formats()) {
        names.push_back(format.mInfo.mDescription);
    }
    return Concat("Assimp, with these formats in and out: ", Join(names, ", "), R"(.

Usage: assimp-legacy [--set NAME=VALUE]... COMMAND [ARGUMENT...]
       assimp-legacy INPUT...  the same as convert INPUT...; or drop files on the program's icon

  convert INPUT...             convert models or pictures, or folders of them
      -o OUTPUT                a folder, or a file for one input (default: beside each input)
      --to FORMAT              an export id or extension (default: OUTPUT's extension, or glb)
      -j N                     convert N files at once (default: one for each core)
      --force                  replace outputs that exist
      --update                 convert only what is newer than its output
      --quiet                  print only failures
      --report FILE            write a JSON list of what became of each file
      --scale FACTOR           make the output so many times as large
      --up y|z                 the axis that points up in the output (default: y); slicers want z
      --texture NAME=FILE      give a POD model's texture NAME the picture in FILE
      --clip FILE              join this POD clip to the model, as an animation
      --all-clips              join every clip beside a POD model that fits it, whatever its name
      --no-clips               do not look for clips beside a POD model
      --skip-joined-clips      give no file of its own to a clip that has gone into a model
      --like ORIGINAL          put an edited model or picture back, with what the editor lost of ORIGINAL;
                               for a folder of edits, ORIGINAL is the game's folder
      --variant                with --like: under the output's name, with its own clips and repaints
      --new                    with --like: a new model, made as the game makes its files
  export IN OUT, info FILE, dump, listext, ...
                               on Linux: the assimp command; "assimp-legacy help" lists its flags
  run PROGRAM [ARGUMENT...]    on Linux: run any program that is linked to the shared Assimp
  formats                      list the formats and their options

  --set NAME=VALUE             set one of those options
  --help, --version
)");
}

std::string VersionText() {
    return Concat(
            "assimp-legacy " ASSIMP_LEGACY_VERSION " (Assimp ", aiGetVersionMajor(), '.', aiGetVersionMinor(), ")\n");
}

/// Each format, with its extensions and its options.
std::string FormatsText() {
    std::string text;
    for (const Format &format : Formats()) {
        const FormatInfo &info = format.mInfo;
        text += Concat(info.mId, ": ", info.mDescription, " (.", Join(Split(info.mExtensions), " ."), ")\n",
                OptionsText(format.mOptions), '\n');
    }
    return text + "For every output format:\n" + OptionsText(kCommonOptions);
}

// Replaces this process with another that has the formats preloaded.

void RequirePreloading(std::string_view command) {
    if (!System::CanPreload()) {
        Fail(Quote(command), " needs preloading, which works only on Linux; use \"assimp-legacy convert\", or give the "
                             "program the drop-in Assimp");
    }
}

/// Whether the assimp command has a command of this name.
bool IsAssimpCommand(std::string_view word) {
    const std::vector<std::string_view> commands =
            Split("cmpdump dump export exportinfo extract help info knowext listexport listext testbatchload version");
    return std::find(commands.begin(), commands.end(), word) != commands.end();
}

/// Returns only if the program cannot be started, with the status that a shell would give. Throws Error on a system
/// that cannot preload.
int LaunchProgram(Arguments command, const Settings &settings) {
    RequirePreloading("run");
    if (command.empty()) {
        Fail("run needs a program");
    }
    return System::RunPreloaded(std::move(command), { { kOptionsVariable, AsVariable(settings) } });
}

/// The same for the assimp command.
int LaunchAssimp(Arguments arguments, Settings settings) {
    RequirePreloading(arguments[0]);
    Settings variables;
    if (arguments.size() >= 3 && arguments[0] == "export") {
        PrepareExport(arguments, settings);
        variables[kExportSourceVariable] = arguments[1];
    }
    variables[kOptionsVariable] = AsVariable(settings);
    if (const std::optional<std::string> cause =
                    arguments.size() >= 2 ? WhyNoImporterFits(arguments[1]) : std::nullopt) {
        System::Print(System::Stream::Error, Concat("assimp-legacy: ", Quote(arguments[1]), ": ", *cause, '\n'));
    }
    arguments.insert(arguments.begin(), System::AssimpCommand());
    return System::RunPreloaded(std::move(arguments), variables);
}

int Print(const std::string &text) {
    return System::Print(System::Stream::Out, text) ? 0 : kFailureStatus;
}

/// Whether `word`, which is no command's name, is meant as a file or a folder.
bool IsMeantAsInput(const std::string &word) {
    std::error_code error;
    const bool looksLikePath = word.find_first_of("./\\*?") != std::string::npos;
    return !StartsWith(word, "-") && (looksLikePath || std::filesystem::exists(std::filesystem::u8path(word), error));
}

int RunCommand(Arguments arguments) {
    const Settings settings = TakeSettings(arguments);
    if (arguments.empty()) {
        System::Print(System::Stream::Error, HelpText());
        return kUsageStatus;
    }
    const std::string &command = arguments[0];
    Arguments rest(arguments.begin() + 1, arguments.end());
    if (command == "--help" || command == "-h" || command == "/?" || (command == "help" && !System::CanPreload()) ||
            ((command == "convert" || command == "run") && rest == Arguments{ "--help" })) {
        return Print(HelpText());
    }
    if (command == "--version") {
        return Print(VersionText());
    }
    if (command == "formats") {
        return Print(FormatsText());
    }
    if (command == "convert") {
        return Convert(rest, settings);
    }
    if (command == "run") {
        if (!rest.empty() && rest[0] == "--") {
            rest.erase(rest.begin());
        }
        return LaunchProgram(rest, settings);
    }
    if (!IsAssimpCommand(command) && IsMeantAsInput(command)) {
        return Convert(arguments, settings);
    }
    if (!IsAssimpCommand(command) && !System::CanPreload()) {
        Fail("there is no command, file or folder ", Quote(command), "; --help lists the commands");
    }
    return LaunchAssimp(arguments, settings);
}

int RunProgram(int argc, char **argv) {
    System::RunIfChild(ConvertFiles);
    int status = kUsageStatus;
    try {
        status = RunCommand(System::Start(argc, argv));
    } catch (const std::exception &error) {
        System::Print(System::Stream::Error, Concat("assimp-legacy: ", CauseOf(error), '\n'));
    }
    System::WaitIfWindowWouldClose();
    return status;
}

} // namespace
} // namespace Assimp::Legacy::Tool

int main(int argc, char **argv) {
    return Assimp::Legacy::Tool::RunProgram(argc, argv);
}
