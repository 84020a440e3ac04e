// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's materials and their pictures, as FBX's.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Fbx/FbxObjects.h"

namespace Assimp::Legacy::Output::Fbx {

/// One for each of the draft's materials. A picture that is not embedded is referred to by its path.
std::vector<Id> AddMaterials(const Draft &draft, Objects &objects, Warnings &warnings);

} // namespace Assimp::Legacy::Output::Fbx
