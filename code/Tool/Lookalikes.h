// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Files that have one of the five formats' extensions, and are something else.
#pragma once

#include <optional>
#include <string>

namespace Assimp::Legacy::Tool {

/// A message if `path` is a `.mesh` that is neither INESC's nor Ogre's. Assimp gives every such file to Ogre's
/// importer, which can only say that it is damaged.
std::optional<std::string> WhyNoMeshImporterFits(const std::string &path);

} // namespace Assimp::Legacy::Tool
