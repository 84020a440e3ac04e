// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Binds an edited skin to the restored bones.
#pragma once

#include "AssetLib/POD/Export/Meshes/PODMeshUse.h"
#include "AssetLib/POD/PutBack/Rig/PODRig.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// Where each of the rig's nodes is in the world.
struct RigPoses {
    std::vector<Matrix> mRest;
    std::vector<Matrix> mFirstFrame; ///< The bind pose, to a game. It is mRest unless the user has edited that frame.
};

/// Takes the vertices of a piece that no bone of the rig moves to where the scene shows them at rest.
Matrix PlaceOfVertices(const Piece &piece, const EditedScene &scene);

/// The piece with the rig's nodes for its bones, and with its vertices where they are at frame 0, in the space of its
/// node. It is not skinned if its mesh is not, or if it is stiff. Fails if a position is not finite there.
BoundUse RebindSkin(
        const Piece &piece, const Rig &rig, const EditedScene &scene, const RigPoses &poses, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
