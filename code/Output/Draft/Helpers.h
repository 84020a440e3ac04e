// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Nodes that a target needs, and the scene does not have.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy::Output {

/// Adds nodes that serve one of the scene's own. They are marked, so that the POD exporter takes them out again.
class HelperMaker {
public:
    explicit HelperMaker(Draft &draft) : mDraft(draft) {}

    /// Returns the index of a new child of `served`, whose name is unique and ends in `suffix`.
    std::size_t AddChild(std::size_t served, std::string_view suffix);

    /// The same for a node between `served` and its parent. Above the root, it becomes the first node.
    std::size_t AddParent(std::size_t served, std::string_view suffix);

private:
    Draft &mDraft;
    std::optional<UniqueNames> mNames;
};

} // namespace Assimp::Legacy::Output
