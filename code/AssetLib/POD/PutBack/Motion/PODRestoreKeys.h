// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The keys of one file: the original's, with the user's edits.
#pragma once

#include "AssetLib/POD/PutBack/Motion/PODMatchAnimations.h"
#include "AssetLib/POD/PutBack/Motion/PODOldMotion.h"

namespace Assimp::Legacy::POD::PutBack {

struct RestoredKeys {
    /// A copy of the old file without its meshes, and then the rig's nodes that were added to it.
    Document mFile;
    bool mIsEdited = false;
};

enum class FileKind {
    Model, ///< It gets all of the rig's nodes, in the rig's order.
    Clip, ///< It gets those that it lacks only if they move or the skin needs them.
    NewClip, ///< It gets all, and starts at the take's first key.
};

/// The file keeps its frame rate and, unless the take is longer or shorter by more than an editor cuts off, its frame
/// count. A node that the user has moved is moved in each frame. The result points into the old file.
/// Adds to `work`, which is held to the limit on animation over all files.
RestoredKeys RestoreKeys(const Rig &rig, const Document &model, const EditedScene &scene, const Take &take,
        const OldMotion &old, FileKind kind, std::uint64_t &work);

} // namespace Assimp::Legacy::POD::PutBack
