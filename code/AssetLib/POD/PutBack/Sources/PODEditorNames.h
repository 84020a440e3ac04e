// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What an editor does to a name. Blender cuts it at 63 bytes, and tells equal ones apart by ".001", ".002" and so on.
#pragma once

#include <string>
#include <string_view>

namespace Assimp::Legacy::POD::PutBack {

inline constexpr std::size_t kLongestEditorName = 63;

/// `name` without an editor's number at its end.
std::string_view WithoutNumber(std::string_view name);

/// What is the same in a name before and after an editor has had it.
std::string StemOf(std::string_view name);

} // namespace Assimp::Legacy::POD::PutBack
