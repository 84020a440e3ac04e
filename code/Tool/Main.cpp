// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert.h"
#include "Tool/Help.h"
#include "Tool/Launch.h"

#include <iostream>

namespace Assimp::Legacy::Tool {
namespace {

int Print(const std::string &text) {
    return std::cout << text << std::flush ? 0 : kFailureStatus;
}

int RunCommand(Arguments arguments) {
    const Settings settings = TakeSettings(arguments);
    if (arguments.empty()) {
        std::cerr << HelpText();
        return kUsageStatus;
    }
    const std::string &command = arguments[0];
    Arguments rest(arguments.begin() + 1, arguments.end());
    if (command == "--help" || command == "-h" ||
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
        if (rest.empty()) {
            Fail("run needs a program");
        }
        return LaunchProgram(rest, settings);
    }
    return LaunchAssimp(arguments, settings);
}

} // namespace
} // namespace Assimp::Legacy::Tool

int main(int argc, char **argv) {
    try {
        return Assimp::Legacy::Tool::RunCommand({ argv + 1, argv + argc });
    } catch (const std::exception &error) {
        std::cerr << "assimp-legacy: " << error.what() << '\n';
        return Assimp::Legacy::Tool::kUsageStatus;
    }
}
