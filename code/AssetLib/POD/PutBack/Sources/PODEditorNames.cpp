// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Sources/PODEditorNames.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"

#include <algorithm>

namespace Assimp::Legacy::POD::PutBack {

std::string_view WithoutNumber(std::string_view name) {
    constexpr std::size_t kFewestDigits = 3;
    const std::size_t dot = name.rfind('.');
    const std::string_view digits = dot == std::string_view::npos ? "" : name.substr(dot + 1);
    const bool isNumber = digits.size() >= kFewestDigits && std::all_of(digits.begin(), digits.end(), IsDigit);
    return isNumber ? name.substr(0, dot) : name;
}

std::string StemOf(std::string_view name) {
    constexpr std::size_t kRoomForNumber = 7;
    return std::string(CutUtf8(WithoutNumber(ToUtf8(name)), kLongestEditorName - kRoomForNumber));
}

} // namespace Assimp::Legacy::POD::PutBack
