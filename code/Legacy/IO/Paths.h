// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The parts of a path, with either kind of separator, and names that every system can give a file.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace Assimp::Legacy {

/// Up to and including the last separator; empty for a bare name.
constexpr std::string_view FolderOf(std::string_view path) {
    return path.substr(0, path.find_last_of("/\\") + 1);
}

constexpr std::string_view FileNameOf(std::string_view path) {
    return path.substr(FolderOf(path).size());
}

inline std::string WithSlashes(std::string path) {
    std::replace(path.begin(), path.end(), '\\', '/');
    return path;
}

/// The path without the last extension of its file name.
constexpr std::string_view WithoutExtension(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    return dot != std::string_view::npos && dot > FolderOf(path).size() ? path.substr(0, dot) : path;
}

/// Whether `name` is a plain file name that every system can hold, and none hides.
bool IsSafeFileName(std::string_view name);

/// Whether `path` is one or more such names, with '/' between them.
bool IsSafeRelativePath(std::string_view path);

/// The start of such a name, made from any text: "a:b" gives "a_b", and "con" gives "_con". It may be empty.
std::string SafeFileName(std::string_view text);

} // namespace Assimp::Legacy
