// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/System/Windows/Win32.h"

#include <shellapi.h>
#include <winternl.h>

namespace Assimp::Legacy::Tool::System {

std::wstring Widen(std::string_view text) {
    const auto size = static_cast<int>(text.size());
    std::wstring wide(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, nullptr, 0), L'\0');
    MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), static_cast<int>(wide.size()));
    return wide;
}

std::string Narrow(std::wstring_view text) {
    const auto convert = [&](char *out, std::size_t room) {
        return WideCharToMultiByte(
                CP_UTF8, 0, text.data(), static_cast<int>(text.size()), out, static_cast<int>(room), nullptr, nullptr);
    };
    std::string narrow(convert(nullptr, 0), '\0');
    convert(narrow.data(), narrow.size());
    return narrow;
}

std::vector<std::string> CommandLineWords() {
    int count = 0;
    wchar_t **const wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int i = 1; i < count; ++i) {
        words.push_back(Narrow(wide[i]));
    }
    LocalFree(wide);
    return words;
}

bool WriteAll(HANDLE file, std::string_view bytes) {
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
        if (WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

void AllowLongPaths() {
    // The manifest asks for long paths, but Windows grants them only where an administrator has allowed them. What it
    // then does is to set this bit, which Go's runtime also sets for every program. The function marks the versions
    // of Windows that have the bit.
    constexpr BYTE kIsLongPathAwareProcess = 0x80;
    const HMODULE ntdll = GetModuleHandleW(L"ntdll.dll");
    const FARPROC currentBlock = GetProcAddress(ntdll, "RtlGetCurrentPeb");
    if (currentBlock != nullptr && GetProcAddress(ntdll, "RtlAreLongPathsEnabled") != nullptr) {
        PEB *const block = reinterpret_cast<PEB *(NTAPI *)()>(reinterpret_cast<void (*)()>(currentBlock))();
        block->Reserved2[0] |= kIsLongPathAwareProcess;
    }
}

} // namespace Assimp::Legacy::Tool::System
