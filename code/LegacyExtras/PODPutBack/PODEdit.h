// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Holds a scene against its original: finds which node is which, and takes the accidents out.
#pragma once

#include "Legacy/Job.h"
#include "LegacyExtras/PODPutBack/PODEditedScene.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"

namespace Assimp::Legacy::POD::PutBack {

/// Each entry is a node's number, or kNone.
struct Matches {
    std::vector<std::int32_t> mEditedOf; ///< For each of the original's nodes.
    std::vector<std::int32_t> mOriginalOf; ///< For each of the scene's.

    /// For each of the scene's nodes that only carries the mesh of one of the original's: that node. The importer makes
    /// such carriers for skins, and Blender for the mesh of a bone.
    std::vector<std::int32_t> mCarriedFor;

    /// Whether the two have a mesh or a bone in common. Any two files may have a camera of one name.
    bool mAreRelated = false;
};

/// Whether `mesh` has the material of the original's `node`, by name.
bool HasMaterialOf(const Document &original, std::int32_t node, const aiMesh &mesh, const aiScene &scene);

/// What the steps that follow work from.
struct Edit {
    const Document &mOriginal;
    const Document &mPattern; ///< Its meshes show how to lay one out. It is mOriginal, unless that is empty.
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

using Names = std::vector<std::string>;

/// What was restored and what was new, for the user. Each step fills in its own part.
struct Report {
    std::size_t mNodes = 0;
    std::size_t mLostNodes = 0; ///< Those that only the original still had.
    std::size_t mTurnedBones = 0;
    std::size_t mMeshes = 0;
    std::size_t mMaterials = 0;

    Names mMovedNodes;
    Names mNewNodes;
    Names mChangedMaterials;
    Names mNewMaterials;
    Names mRepaintedTextures;
    Names mNewTextures;
    Names mKeptMotions; ///< This and the next two are file names.
    Names mEditedMotions;
    Names mNewMotions;
};

} // namespace Assimp::Legacy::POD::PutBack
