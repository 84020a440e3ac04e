// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Files that users take for models, and that are something else.
#pragma once

#include <optional>
#include <string>

namespace Assimp::Legacy::Tool {

/// A message if `path` is a game's archive, or a `.mesh` that is neither INESC's nor Ogre's. Assimp gives every such
/// `.mesh` to Ogre's importer, which can only say that it is damaged.
std::optional<std::string> WhyNoImporterFits(const std::string &path);

} // namespace Assimp::Legacy::Tool
