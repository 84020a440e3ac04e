// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The Windows API, and its text. Include it last: its macros rename words such as CreateDirectory.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#if !defined(NOMINMAX)
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace Assimp::Legacy::Tool::System {

struct CloseWin32Handle {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, CloseWin32Handle>;

std::wstring Widen(std::string_view text);
std::string Narrow(std::wstring_view text);

/// The words of the command line, without the program's name.
std::vector<std::string> CommandLineWords();

/// False if not all could be written.
bool WriteAll(HANDLE file, std::string_view bytes);

/// Lifts the limit of 260 characters in a path, for this process.
void AllowLongPaths();

} // namespace Assimp::Legacy::Tool::System
