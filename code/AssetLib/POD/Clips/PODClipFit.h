// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whether a clip fits a model, and which of its nodes moves which of the model's.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

#include <set>

namespace Assimp::Legacy::POD {

/// For each of a model's nodes, the index of the clip's node that replaces its transform, or kNone.
using NodePairs = std::vector<std::int32_t>;

/// Pairs by name. Where a name recurs, the first goes with the first and the second with the second.
NodePairs PairNodes(const Document &model, const Document &clip);

/// The nodes that a clip must have, in order: the model's bones or, without a skin, its mesh nodes.
std::set<std::size_t> NeededNodesOf(const Document &model);

/// Why `clip` does not fit, such as `it lacks the bone "arm"`; nothing if it does. A clip fits if it has all of the
/// model's bones (without a skin, its mesh nodes), under parents of the same names.
std::optional<std::string> MisfitOf(const Document &model, const Document &clip, const NodePairs &pairs);

} // namespace Assimp::Legacy::POD
