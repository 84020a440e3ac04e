// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a folder on disk. Use it in place of std::filesystem's iterators: in MinGW they list the current folder when
/// they are given a path of more than 260 characters.
#pragma once

#include <filesystem>
#include <vector>

namespace Assimp::Legacy {

/// The names in `folder`, sorted. An empty path is the current folder.
std::vector<std::filesystem::path> ListFolder(const std::filesystem::path &folder, std::error_code &error);

} // namespace Assimp::Legacy
