// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Holds a scene against its original, and takes the accidents out of it.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"
#include "AssetLib/POD/PutBack/Rig/PODMatchNodes.h"

namespace Assimp::Legacy::POD::PutBack {

/// What the steps that follow work from.
struct Edit {
    const Document &mOriginal;
    NodeRoles mRoles;
    Editor mEditor;
    EditedScene mScene;
    Matches mMatches = {};

    /// Whether the scene was saved in a pose that is not known, which may have misplaced what hangs on its bones.
    bool mHasUnknownPose = false;

    /// Whether the original is a prop, and the scene another model that is to take its place.
    bool IsReplacement() const { return !mMatches.mAreRelated; }
};

/// Both arguments must outlive the result. Fails if the scene's format will not do, and if the scene has nothing in
/// common with the original and cannot replace it.
Edit ReadEdit(const aiScene &scene, const Original &original, Job &job);

} // namespace Assimp::Legacy::POD::PutBack
