// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Launch.h"

#include "Plugin/Environment.h"
#include "Plugin/Formats.h"
#include "Tool/Lookalikes.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <iostream>

namespace Assimp::Legacy::Tool {
namespace {

void AppendToVariable(const char *name, const std::string &entry) {
    const char *const old = std::getenv(name);
    setenv(name, (old != nullptr && *old != '\0' ? Concat(old, ':', entry) : entry).c_str(), 1);
}

void Preload() {
    const std::filesystem::path library =
            (std::filesystem::canonical("/proc/self/exe").parent_path() / PRELOAD_FROM_COMMAND).lexically_normal();
    const std::string path = library.string();
    if (!std::filesystem::exists(library)) {
        Fail("cannot find ", Quote(path));
    }
    if (path.find_first_of(" :") == std::string::npos) {
        AppendToVariable("LD_PRELOAD", path);
    } else if (path.find_first_of(":;") == std::string::npos) {
        // LD_PRELOAD is split at spaces, and LD_LIBRARY_PATH is not.
        AppendToVariable("LD_LIBRARY_PATH", library.parent_path().string());
        AppendToVariable("LD_PRELOAD", library.filename().string());
    } else {
        Fail("cannot preload ", Quote(path), ": the system's loader takes ':' and ';' in a path for separators");
    }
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

int LaunchProgram(Arguments command, const Settings &settings) {
    constexpr int kCannotRun = 126;
    constexpr int kNotFound = 127;
    Preload();
    for (const auto &[name, value] : settings) {
        setenv(VariableFor(name).c_str(), value.c_str(), 1);
    }
    std::vector<char *> words;
    for (std::string &word : command) {
        words.push_back(word.data());
    }
    words.push_back(nullptr);
    execvp(words[0], words.data());
    const int cause = errno;
    std::cerr << "assimp-legacy: cannot run " << Quote(command[0]) << ": " << std::strerror(cause) << '\n';
    return cause == ENOENT ? kNotFound : kCannotRun;
}

int LaunchAssimp(Arguments arguments, const Settings &settings) {
    NameExportFormat(arguments);
    if (arguments.size() >= 2 && arguments[0] == "export") {
        setenv(kExportSourceVariable, arguments[1].c_str(), 1);
    }
    if (const std::optional<std::string> cause =
                    arguments.size() >= 2 ? WhyNoMeshImporterFits(arguments[1]) : std::nullopt) {
        std::cerr << "assimp-legacy: " << Quote(arguments[1]) << ": " << *cause << '\n';
    }
    // The command that was beside the library at build time is the one sure to match it.
    arguments.insert(arguments.begin(), access(ASSIMP_COMMAND, X_OK) == 0 ? ASSIMP_COMMAND : "assimp");
    return LaunchProgram(std::move(arguments), settings);
}

} // namespace Assimp::Legacy::Tool
