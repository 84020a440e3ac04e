// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's nodes, with their cameras and lights, as FBX's models.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Fbx/FbxObjects.h"

namespace Assimp::Legacy::Output::Fbx {

struct Model {
    Id mId = kSceneRoot;
    std::string mName;
    Pose mRest;
    bool mIsBone = false;
    std::vector<Id> mShapes; ///< The channel of each of its morph targets.
};

/// One for each node, under the same index. The root is the file's own, and is not written.
std::vector<Model> AddModels(const Draft &draft, const NodesByName &nodes, Objects &objects);

/// Makes each node's transform one that a model can have, and that readers can invert.
void SettleTransforms(Draft &draft);

} // namespace Assimp::Legacy::Output::Fbx
