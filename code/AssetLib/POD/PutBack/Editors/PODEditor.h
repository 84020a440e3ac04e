// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which program a scene has come from. This folder has every guess about what an editor changes unasked, and each
/// guess names the versions that have the habit. Those tried are Blender 3.4, 4.3 and 5.2; "Blender" alone means all.
///
///     PODEditorNames      cuts and numbers names, and adds an object's name to an animation's
///     PODEditorNodes      adds nodes of its own, and keeps those that our export has added
///     PODEditorBones      turns a bone's axes, and takes its scale
///     PODEditorPoses      saves what is on the screen, and applies transforms
///     PODAttachments      misplaces what hangs on a bone
///     PODEditorKeys       samples motion at its own rate
///     PODEditorVertices   leaves a mirrored skin inside out, and changes vertex colours
///     PODDifference       rounds
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"
#include "AssetLib/POD/PutBack/Sources/PODNodeRoles.h"

namespace Assimp::Legacy::POD::PutBack {

struct Editor {
    enum class Format { Other, Gltf, Fbx, Unknown };

    Format mFormat = Format::Unknown; ///< Unknown if the scene was made in memory, or read from a POD file.
    std::optional<int> mBlender; ///< Its major version, if its glTF add-on wrote the file.

    static Editor Of(const aiScene &scene);
};

/// Fails, with the advice to use glTF, if the scene's format cannot bring this original back. An FBX never can: Blender
/// writes it in other units, with a bone added at each end and each action once for each object. OBJ and the like hold
/// the pose on the screen without bones or keys, which will do for a still prop.
void RefuseLossyFormat(const Editor &editor, const aiScene &scene, const NodeRoles &roles);

/// Fails in the same way if `mesh`, which goes back to the original's `node`, has lost its picture to such a format.
/// Blender leaves a picture that it has from a GLB out of an OBJ.
void RefuseLostPicture(
        const Editor &editor, const aiScene &scene, const aiMesh &mesh, const Document &original, const Node &node);

} // namespace Assimp::Legacy::POD::PutBack
