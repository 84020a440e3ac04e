// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Nodes that are neither the original's nor the user's.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// Whether this is the root under which the importer has put the original's nodes. Whatever transform it has is the
/// user's, and is meant for the whole model.
bool IsImportersRoot(const EditedScene &scene, std::int32_t node);

/// Blender starts with a cube in the scene. This leaves it out, with a warning, if it is untouched and not alone.
void LeaveOutDefaultCube(const Editor &editor, EditedScene &scene, Warnings &warnings);

/// Blender gives the vertices that have no weights a bone of its own.
bool IsNeutralBone(const EditedNode &node);

/// For each of the scene's nodes, whether it only serves a camera, a light or a mesh. Blender drops the metadata that
/// marks our helpers, so they are known by their whole name: that of a node of the right kind, and then the suffix.
std::vector<bool> FindHelpers(const Document &original, const EditedScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
