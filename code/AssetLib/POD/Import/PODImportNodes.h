// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's nodes in the scene.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POD {

/// Each list is in the document's order.
struct ImportedNodes {
    std::vector<NodeDraft *> mDrafts;
    std::vector<Matrix> mBind; ///< The world matrix at frame 0.
    std::vector<bool> mMoves; ///< Whether the node or one of its ancestors is animated.
};

/// Adds each node as it is at frame 0. Fails if a transform overflows.
ImportedNodes ImportNodes(const Document &document, SceneBuilder &scene);

/// Adds a node that is not in the file, and that an export folds back into `served`.
NodeDraft &AddHelper(SceneBuilder &scene, const NodeDraft &served, const char *suffix);

/// Puts a helper above each node whose transform Assimp's glTF exporter would drop, if that would show in a scene
/// that extends to `reach` from the origin.
void ShieldSmallTransforms(const Document &document, const ImportedNodes &nodes, double reach, SceneBuilder &scene);

} // namespace Assimp::Legacy::POD
