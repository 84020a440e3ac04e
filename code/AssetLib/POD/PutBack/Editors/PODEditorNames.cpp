// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"

#include <algorithm>
#include <set>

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

std::string WithoutObject(std::string_view animation, std::int32_t moved, const EditedScene &scene) {
    const std::string_view name = WithoutNumber(animation);
    std::set<std::string_view> objects{ "Armature" };
    for (std::int32_t node = moved; node != kNone; node = scene[node].mParent) {
        objects.insert(WithoutNumber(scene[node].Name()));
    }
    for (std::size_t at = name.find('_', 1); at != std::string_view::npos; at = name.find('_', at + 1)) {
        if (objects.count(name.substr(at + 1)) != 0) {
            return std::string(name.substr(0, at));
        }
    }
    return std::string(name);
}

} // namespace Assimp::Legacy::POD::PutBack
