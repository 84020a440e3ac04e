// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// POD has no bind matrices: a vertex follows bone(t) * inverse(bone(0)). That moves a skin as its source does only if
/// frame 0 is a pose that leaves the skin undeformed. Where the clip starts in another, such a frame is put before it.
#pragma once

#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "AssetLib/POD/Export/PODNodeTree.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {

/// Makes frame 0 of `tree` a pose in which every skin is bound. Returns the uses, with the skins' vertices moved there.
/// A file that had a frame for that pose alone keeps it, however near to it the clip starts.
std::vector<BoundUse> BindSkins(
        const std::vector<MeshUse> &uses, bool hadBindFrame, NodeTree &tree, Warnings &warnings);

} // namespace Assimp::Legacy::POD
