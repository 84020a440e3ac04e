// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What an editor does to a name. Blender cuts it at 63 bytes, and tells equal ones apart by ".001", ".002" and so on.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"

#include <string>
#include <string_view>

namespace Assimp::Legacy::POD::PutBack {

inline constexpr std::size_t kLongestEditorName = 63;

/// `name` without an editor's number at its end.
std::string_view WithoutNumber(std::string_view name);

/// What is the same in a name before and after an editor has had it.
std::string StemOf(std::string_view name);

/// An animation's name without the object's that Blender 3.4 adds when it exports each action apart, as in
/// "run_Armature". The object is `moved`, a node that the animation moves, or is above that.
std::string WithoutObject(std::string_view animation, std::int32_t moved, const EditedScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
