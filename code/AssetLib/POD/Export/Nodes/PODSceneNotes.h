// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the importer noted of a whole file, wherever that is by now.
#pragma once

#include <assimp/scene.h>

#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy::POD {

/// Whether `metadata` holds the values of a whole POD scene.
bool HoldsSceneNotes(const aiMetadata *metadata);

/// The metadata with the POD_ values of the scene: its own or, after a trip through glTF, that of the node which was
/// its root. Where there is none of the kind, the scene's own, which may be null.
const aiMetadata *SceneNotesOf(const aiScene &scene);

/// The names in one of the lists among those notes, under their own bytes.
std::vector<std::string> NotedNamesOf(const aiScene &scene, const char *key);

/// The noted metres per unit, or 1 if aiProcess_GlobalScale has since applied them.
std::optional<float> UnitsOf(const aiScene &scene);

} // namespace Assimp::Legacy::POD
