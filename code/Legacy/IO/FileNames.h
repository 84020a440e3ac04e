// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Names that every system can give a file.
#pragma once

#include <string>
#include <string_view>

namespace Assimp::Legacy {

/// Whether `name` is a plain file name that every system can hold, and none hides.
bool IsSafeFileName(std::string_view name);

/// Whether `path` is one or more such names, with '/' between them.
bool IsSafeRelativePath(std::string_view path);

/// The start of such a name, made from any text: "a:b" gives "a_b", and "con" gives "_con". It may be empty.
std::string SafeFileName(std::string_view text);

} // namespace Assimp::Legacy
