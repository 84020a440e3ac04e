// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Matches a scene's materials with the names that the importer noted of its POD file's.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::POD {

/// For each of the scene's materials, whether it only stands in for none, and has lost the mark that says so on a
/// trip from POD through glTF.
std::vector<bool> FindGltfStandIns(const aiScene &scene, const std::vector<std::string> &notedNames);

/// Gives each material that still has its name the bytes that the file had for it.
void RestoreNames(std::vector<Material> &materials, const std::vector<std::string> &notedNames);

} // namespace Assimp::Legacy::POD
