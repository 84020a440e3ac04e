// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the command needs of Linux, macOS and Windows. Posix/ and Windows/ each define all of it; Linux/ has what only
/// Linux can do, and NotLinux.cpp stands in for that elsewhere. All text and all paths are UTF-8.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Tool::System {

/// Prepares the process, and returns its arguments without the program's name.
std::vector<std::string> Start(int argc, char **argv);

/// If a window was opened for this program alone, as when files are dropped on its icon, waits for Enter.
void WaitIfWindowWouldClose();

enum class Stream { Out, Error };

/// Writes at once. False if it fails.
bool Print(Stream stream, std::string_view text);
bool IsTerminal(Stream stream);

/// Whether `*.pod` has been expanded before the command gets it.
bool ShellExpandsWildcards();

/// A symbolic link or, on Windows, a junction too.
bool IsLink(const std::string &path);

/// The same for all spellings of a name that this system's disks take for one.
std::string FoldCase(const std::string &name);

/// Touching new pages takes longer than all else in a conversion, because Assimp allocates each face by itself. So this
/// gives the heap a first stretch of large pages, and has it keep what is freed. It changes no result.
void PrepareHeap();

bool CanPreload();

/// Replaces this process with `command`, which gets the formats preloaded and `variables` in its environment.
/// Returns only if the program cannot be started, with the status that a shell would give.
int RunPreloaded(std::vector<std::string> command, const std::map<std::string, std::string> &variables);

/// The assimp command that matches the library.
std::string AssimpCommand();

} // namespace Assimp::Legacy::Tool::System
