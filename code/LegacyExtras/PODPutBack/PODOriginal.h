// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The game's own files, which an export is to be like.
#pragma once

#include "AssetLib/POD/Import/PODImportNodes.h"
#include "Legacy/Job.h"

struct aiScene;

namespace Assimp::Legacy::POD::PutBack {

/// A new model is put back as the edit of an empty one.
struct Original {
    std::string mPath;
    Document mModel; ///< Owns the bytes that it points into.
    std::vector<ClipFile> mClips;
    std::optional<std::string> mNewName = {}; ///< Of a variant or a new model, without its extension.
    std::unique_ptr<const Original> mGame = nullptr; ///< For a new model: what is at mPath.

    bool IsEmpty() const { return mGame != nullptr; }

    /// What shows how the game makes its files.
    const Original &Pattern() const { return mGame ? *mGame : *this; }
};

/// A file with nothing in it, but the conventions of `like`.
Document EmptyLike(const Document &like);

/// The model at `path`, with the clips that the naming rule finds, those that the job asks for, and those of other
/// models that fit it and that an animation of `scene` is named after. Fails, naming the original, if it cannot be read
/// or is over a limit.
Original ReadOriginal(const std::string &path, const aiScene &scene, Job &job);

/// The folder for the game's file at `path`, from the output's: the one that leads to it from the original's, such as
/// "" or "tex/". A folder beside the original's is only mirrored if the output's folder has the name of the original's.
std::optional<std::string> FolderInMod(const Original &original, const std::string &path, const Job &job);

struct NodeRole {
    bool mIsBone = false; ///< Some vertex follows it.
    bool mIsInSkeleton = false; ///< It is a bone, or has one below it.
    bool mIsDriven = false; ///< The model's own frames move it, or a clip does.
    bool mIsHelperJoint = false; ///< Our GLB lists it as a joint only so that a rig opens as one armature.
    bool mHasSkin = false;
    bool mHasRigidMesh = false;
};

/// One for each of the model's nodes.
using NodeRoles = std::vector<NodeRole>;

NodeRoles RolesOf(const Original &original);

/// Whether any node has the role.
inline bool HasAny(const NodeRoles &roles, bool NodeRole::*role) {
    return std::any_of(roles.begin(), roles.end(), [role](const NodeRole &node) { return node.*role; });
}

} // namespace Assimp::Legacy::POD::PutBack
