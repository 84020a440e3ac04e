// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's nodes as POD's, with one animation, the cameras and the lights.
#pragma once

#include "AssetLib/POD/Export/PODNodeTree.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

struct Clip {
    const aiAnimation *mAnimation; ///< Null if the scene has none.
    std::uint32_t mFps;
    std::uint32_t mFrameCount;
};

/// The one animation that is written. Fails if the option names none of the scene's, or over kAnimationLimit.
Clip ChooseClip(const aiScene &scene, Job &job);

/// The same nodes, with their keys for each frame of `clip`.
NodeTree SampleClip(NodeTree tree, const Clip &clip);

using BoneNames = NumberedSet<std::string_view>;

/// The names that the scene's meshes give their bones. They point into the scene.
BoneNames BoneNamesOf(const aiScene &scene);

/// The scene's nodes at rest, all plain, without a bare root and the importer's helpers.
NodeTree ExportNodes(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const Clip &clip);

/// A camera or a light with its node. That and its target are nodes of the NodeTree.
template <class Item>
struct Mounted {
    std::int32_t mNode;
    Item mItem;
};

struct CamerasAndLights {
    std::vector<Mounted<Camera>> mCameras;
    std::vector<Mounted<Light>> mLights;
    std::vector<Float3> mAmbientLights; ///< The colours of the lights that have no place.
};

/// Claims a node of `tree` for each, and turns it to look the right way.
CamerasAndLights ExportCamerasAndLights(
        const aiScene &scene, const BoneNames &bones, const Clip &clip, NodeTree &tree, Warnings &warnings);

} // namespace Assimp::Legacy::POD
