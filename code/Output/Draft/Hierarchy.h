// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What follows from a draft's hierarchy. Each list has an item for each of its nodes.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy::Output {

using NodeFlags = std::vector<bool>;

std::vector<std::vector<std::size_t>> ChildrenOf(const Draft &draft);

/// At rest.
std::vector<Matrix> WorldMatricesOf(const Draft &draft);

/// The nodes that have a channel in some animation.
NodeFlags AnimatedNodesOf(const Draft &draft);

/// The nodes that some mesh has as a bone.
NodeFlags BonesOf(const Draft &draft);

/// The nodes that carry a camera or a light.
NodeFlags MountsOf(const Draft &draft);

/// `nodes`, and all that lie between one of them and the root.
NodeFlags WithAncestors(const Draft &draft, NodeFlags nodes);

/// The nodes whose meshes `channel` morphs: the one that it names, and the helpers that took its meshes.
std::vector<std::size_t> NodesMorphedBy(const aiMeshMorphAnim &channel, const Draft &draft, const NodesByName &nodes);

/// The node of `bone`. Fails if it has none.
std::size_t NodeOf(const aiBone &bone, const NodesByName &nodes);

} // namespace Assimp::Legacy::Output
