// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/System/System.h"

#include "Legacy/Base/Strings.h"

#include <unistd.h>

#include <cstdio>
#include <filesystem>

namespace Assimp::Legacy::Tool::System {

std::vector<std::string> Start(int argc, char **argv) {
    return { argv + 1, argv + argc };
}

void WaitIfWindowWouldClose() {
    // No window opens for a program here.
}

bool Print(Stream stream, std::string_view text) {
    std::FILE *const file = stream == Stream::Out ? stdout : stderr;
    return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

bool IsTerminal(Stream stream) {
    return isatty(stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO) != 0;
}

bool ShellExpandsWildcards() {
    return true;
}

bool IsLink(const std::string &path) {
    std::error_code error;
    return std::filesystem::is_symlink(path, error);
}

std::string FoldCase(const std::string &name) {
#if defined(__APPLE__)
    return LowerCase(name);
#else
    return name;
#endif
}

} // namespace Assimp::Legacy::Tool::System
