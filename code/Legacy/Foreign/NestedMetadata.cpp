// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/NestedMetadata.h"

#include "Legacy/Base/Span.h"
#include "Legacy/Foreign/AssimpVersion.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

bool IsOneValue(const aiMetadataEntry &entry) {
    return entry.mType != AI_AIMETADATA && entry.mType != AI_META_MAX && entry.mData != nullptr;
}

/// Empty metadata does not count, because Assimp 5.2 to 6.0 frees it twice after a copy.
bool IsFlat(const aiMetadata *metadata) {
    if (metadata == nullptr) {
        return true;
    }
    const Span<aiMetadataEntry> entries = SpanOf(metadata->mValues, metadata->mNumProperties);
    return !entries.empty() && std::all_of(entries.begin(), entries.end(), IsOneValue);
}

void Flatten(Shared<aiMetadata> &metadata) {
    if (IsFlat(metadata.get())) {
        return;
    }
    std::vector<unsigned> kept;
    for (unsigned i = 0; i < metadata->mNumProperties; ++i) {
        if (IsOneValue(metadata->mValues[i])) {
            kept.push_back(i);
        }
    }
    aiMetadata whole(*metadata);
    const std::shared_ptr<aiMetadata> flat(aiMetadata::Alloc(static_cast<unsigned>(kept.size())));
    for (std::size_t i = 0; i < kept.size(); ++i) {
        flat->mKeys[i] = whole.mKeys[kept[i]];
        std::swap(flat->mValues[i], whole.mValues[kept[i]]);
    }
    metadata = flat;
}

} // namespace

bool HasFlatMetadata(const aiScene &scene) {
    std::vector<const aiNode *> waiting;
    if (scene.mRootNode != nullptr) {
        waiting.push_back(scene.mRootNode);
    }
    while (!waiting.empty()) {
        const aiNode &node = *waiting.back();
        waiting.pop_back();
        if (!IsFlat(node.mMetaData)) {
            return false;
        }
        const Span<aiNode *> children = SpanOf(node.mChildren, node.mNumChildren);
        waiting.insert(waiting.end(), children.begin(), children.end());
    }
    return IsFlat(scene.mMetaData);
}

void FlattenMetadata(Draft &draft) {
    Flatten(draft.mMetadata);
    for (DraftNode &node : draft.mNodes) {
        Flatten(node.mMetadata);
    }
}

bool AbortsAssimp(const aiScene &scene) {
    return AssimpIsBefore(5, 3) && !HasFlatMetadata(scene);
}

} // namespace Assimp::Legacy
