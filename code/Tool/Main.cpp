// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert/Convert.h"
#include "Tool/Convert/ConvertFile.h"
#include "Tool/Help.h"
#include "Tool/Launch.h"
#include "Tool/System/System.h"

#include <filesystem>

namespace Assimp::Legacy::Tool {
namespace {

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
