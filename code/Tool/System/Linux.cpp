// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the command does on Linux alone.

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Memory.h"
#include "Tool/System/System.h"

#include <malloc.h>
#include <unistd.h>

#include <dlfcn.h>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

namespace Assimp::Legacy::Tool::System {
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

} // namespace

void PrepareHeap() {
#if defined(__GLIBC__)
    constexpr std::size_t kStretch = std::size_t{ 1 } << 30; // Only what is touched takes memory.
    // A large block that is mapped by itself goes back when it is freed, and the next one touches new pages again.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    if (void *const block = std::malloc(kStretch)) {
        PreferLargePages(block, kStretch);
        std::free(block);
    }
#endif
}

bool CanPreload() {
    return true;
}

int RunPreloaded(std::vector<std::string> command, const std::map<std::string, std::string> &variables) {
    constexpr int kCannotRun = 126;
    constexpr int kNotFound = 127;
    Preload();
    for (const auto &[name, value] : variables) {
        setenv(name.c_str(), value.c_str(), 1);
    }
    std::vector<char *> words;
    words.reserve(command.size() + 1);
    for (std::string &word : command) {
        words.push_back(word.data());
    }
    words.push_back(nullptr);
    execvp(words[0], words.data());
    const int cause = errno;
    Print(Stream::Error, Concat("assimp-legacy: cannot run ", Quote(command[0]), ": ", std::strerror(cause), '\n'));
    return cause == ENOENT ? kNotFound : kCannotRun;
}

std::string AssimpCommand() {
    Dl_info library{};
    dladdr(dlsym(RTLD_DEFAULT, "aiGetVersionMajor"), &library);
    std::error_code error;
    const std::filesystem::path folder =
            std::filesystem::canonical(library.dli_fname != nullptr ? library.dli_fname : "", error).parent_path();
    // In Assimp's build folder, under a prefix, and under a prefix that has a folder for each processor.
    for (const char *way : { "assimp", "../bin/assimp", "../../bin/assimp" }) {
        if (!folder.empty() && std::filesystem::is_regular_file(folder / way, error)) {
            return (folder / way).lexically_normal();
        }
    }
    return "assimp";
}

} // namespace Assimp::Legacy::Tool::System
