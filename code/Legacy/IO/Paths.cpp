// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Paths.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"

#include <functional>

namespace Assimp::Legacy {
namespace {

/// It is harmless in the files that name a picture, too, where '#' or '%' would not be.
bool IsHarmlessInName(char c) {
    return IsDigit(c) || LowerCase(c) != UpperCase(c) || static_cast<unsigned char>(c) >= 0x80 ||
           std::string_view("-_. @+").find(c) != std::string_view::npos;
}

/// Windows takes these for devices whatever extension or spaces follow.
bool IsWindowsDevice(std::string_view name) {
    std::string stem = LowerCase(name.substr(0, name.find('.')));
    stem.erase(stem.find_last_not_of(' ') + 1);
    const auto isAmong = [](std::string_view word, std::string_view list) {
        const std::vector<std::string_view> words = Split(list);
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    const bool isPort = StartsWith(stem, "com") || StartsWith(stem, "lpt");
    return isPort ? isAmong(stem.substr(3), "0 1 2 3 4 5 6 7 8 9 \xC2\xB9 \xC2\xB2 \xC2\xB3") :
                    isAmong(stem, "con prn aux nul conin$ conout$");
}

} // namespace

bool IsSafeFileName(std::string_view name) {
    constexpr std::size_t kLongestFileName = 255;
    return !name.empty() && name.size() <= kLongestFileName && name.front() != '.' && name.back() != '.' &&
           name.back() != ' ' && !IsWindowsDevice(name) &&
           name.find_first_of("/\\:*?\"<>|") == std::string_view::npos &&
           std::none_of(name.begin(), name.end(), IsControl);
}

bool IsSafeRelativePath(std::string_view path) {
    const std::vector<std::string_view> steps = Split(path, '/');
    return !steps.empty() && Join(steps, "/") == path && std::all_of(steps.begin(), steps.end(), IsSafeFileName);
}

std::string SafeFileName(std::string_view text) {
    constexpr std::size_t kLongestStart = 100;
    std::string name(CutUtf8(ToUtf8(text), kLongestStart));
    std::replace_if(name.begin(), name.end(), std::not_fn(IsHarmlessInName), '_');
    name.erase(0, name.find_first_not_of("-. "));
    return IsWindowsDevice(name) ? '_' + name : name;
}

} // namespace Assimp::Legacy
