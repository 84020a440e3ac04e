// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Draft/Helpers.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::Output {

std::size_t HelperMaker::AddChild(std::size_t served, std::string_view suffix) {
    if (!mNames) {
        mNames.emplace();
        for (const DraftNode &node : mDraft.mNodes) {
            mNames->Take(node.mName);
        }
    }
    const std::string name = mDraft.mNodes[served].mName;
    MetadataBuilder metadata;
    metadata.AddText(AI_METADATA_POD_HELPER_FOR, name);
    mDraft.mNodes.push_back({ mNames->Take(Concat(name, suffix)), served, Matrix(), {}, metadata.Build() });
    return mDraft.mNodes.size() - 1;
}

std::size_t HelperMaker::AddParent(std::size_t served, std::string_view suffix) {
    const std::size_t helper = AddChild(served, suffix);
    std::vector<DraftNode> &nodes = mDraft.mNodes;
    if (served != 0) {
        nodes[helper].mParent = std::exchange(nodes[served].mParent, helper);
        return helper;
    }
    std::swap(nodes.front(), nodes[helper]);
    for (DraftNode &node : nodes) {
        node.mParent = node.mParent == 0 ? helper : node.mParent;
    }
    nodes.front().mParent = kNoParent;
    nodes[helper].mParent = 0;
    return 0;
}

} // namespace Assimp::Legacy::Output
