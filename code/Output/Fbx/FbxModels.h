// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's nodes, with their cameras and lights, as FBX's models.
#pragma once

#include "Legacy/Base/Math.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Fbx/FbxObjects.h"

#include <vector>

namespace Assimp::Legacy::Output::Fbx {

/// Of all the angles that mean `rotation`, those nearest to `before`.
Vector AnglesOf(const Rotation &rotation, const Vector &before = {});

Rotation RotationOf(const Vector &angles);

struct AngleKey {
    double mSeconds;
    Vector mAngles;
};

/// Continues `curve`, which has a key, so that it turns to `rotation` by `seconds`. Readers blend each angle by itself,
/// which is not the straight way, so keys are added wherever the two would part by over a fifth of a degree.
void ExtendCurve(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation);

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
