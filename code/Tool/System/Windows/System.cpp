// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/System/System.h"

#include "Legacy/Base/Strings.h"
#include "Tool/System/Windows/Win32.h"

#include <algorithm>

namespace Assimp::Legacy::Tool::System {
namespace {

HANDLE HandleOf(Stream stream) {
    return GetStdHandle(stream == Stream::Out ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

bool IsConsole(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != 0;
}

/// Undoes the spellings of a path that only Windows knows.
std::string AsOrdinaryPath(std::string word) {
    constexpr std::string_view kLong = R"(\\?\)";
    constexpr std::string_view kLongShare = R"(\\?\UNC\)";
    if (StartsWith(word, kLongShare)) {
        word.replace(0, kLongShare.size(), R"(\\)");
    } else if (StartsWith(word, kLong)) {
        word.erase(0, kLong.size());
    }
    // In "my models\", the backslash has escaped the quote.
    if (std::count(word.begin(), word.end(), '"') == 1 && word.back() == '"') {
        word.back() = '\\';
    }
    return word;
}

} // namespace

std::vector<std::string> Start(int /*argc*/, char ** /*argv*/) {
    AllowLongPaths();
    std::vector<std::string> words = CommandLineWords(); // main()'s are in a code page, which may lack a letter.
    std::transform(words.begin(), words.end(), words.begin(), AsOrdinaryPath);
    return words;
}

void WaitIfWindowWouldClose() {
    const HANDLE keyboard = GetStdHandle(STD_INPUT_HANDLE);
    std::array<DWORD, 2> processes{};
    if (IsConsole(keyboard) && IsTerminal(Stream::Out) && GetConsoleProcessList(processes.data(), 2) == 1) {
        Print(Stream::Out, "\nPress Enter to close this window.");
        FlushConsoleInputBuffer(keyboard);
        wchar_t letter = 0;
        DWORD count = 0;
        ReadConsoleW(keyboard, &letter, 1, &count, nullptr);
    }
}

bool Print(Stream stream, std::string_view text) {
    if (!IsTerminal(stream)) {
        return WriteAll(HandleOf(stream), text);
    }
    const std::wstring wide = Widen(text);
    DWORD written = 0;
    return WriteConsoleW(HandleOf(stream), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr) != 0;
}

bool IsTerminal(Stream stream) {
    return IsConsole(HandleOf(stream));
}

bool ShellExpandsWildcards() {
    return false;
}

bool IsLink(const std::string &path) {
    // A folder that is kept in a cloud is a reparse point too, but it does not stand for another name.
    WIN32_FIND_DATAW found{};
    const HANDLE search = FindFirstFileW(Widen(path).c_str(), &found);
    if (search == INVALID_HANDLE_VALUE) {
        return false;
    }
    FindClose(search);
    return (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(found.dwReserved0);
}

std::string FoldCase(const std::string &name) {
    std::wstring wide = Widen(name);
    std::replace(wide.begin(), wide.end(), L'\\', L'/');
    const auto size = static_cast<int>(wide.size());
    LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
    return Narrow(wide);
}

} // namespace Assimp::Legacy::Tool::System
