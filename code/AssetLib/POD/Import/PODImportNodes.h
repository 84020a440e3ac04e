// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's nodes in the scene.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/Import/PODMotion.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POD {

/// Each list is in the document's order.
struct ImportedNodes {
    std::vector<NodeDraft *> mDrafts;
    std::vector<Matrix> mBind; ///< The world matrix at frame 0.
    std::vector<bool> mChanges; ///< Whether any motion changes the node.
    std::vector<bool> mMoves; ///< Whether any changes the node or one of its ancestors.
};

/// Adds each node as it is at frame 0. Fails if a transform overflows.
ImportedNodes ImportNodes(const Document &document, const std::vector<Motion> &motions, SceneBuilder &scene);

/// Adds a node that is not in the file, and that an export folds back into `served`.
NodeDraft &AddHelper(SceneBuilder &scene, const NodeDraft &served, const char *suffix);

} // namespace Assimp::Legacy::POD
