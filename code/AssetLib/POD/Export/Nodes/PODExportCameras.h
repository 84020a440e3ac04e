// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's cameras and lights as POD's.
#pragma once

#include "AssetLib/POD/Export/Nodes/PODExportNodes.h"

namespace Assimp::Legacy::POD {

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
