// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PODKeys.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"

namespace Assimp::Legacy::POD {

bool HoldsSceneNotes(const aiMetadata *metadata) {
    return FindInteger(metadata, AI_METADATA_POD_FRAME_COUNT).has_value();
}

const aiMetadata *SceneNotesOf(const aiScene &scene) {
    const aiNode *const root = scene.mRootNode;
    if (HoldsSceneNotes(scene.mMetaData) || root == nullptr) {
        return scene.mMetaData;
    }
    if (HoldsSceneNotes(root->mMetaData)) {
        return root->mMetaData;
    }
    // Assimp puts a root of its own above a glTF scene that has several.
    for (const aiNode *child : SpanOf(root->mChildren, root->mNumChildren)) {
        if (HoldsSceneNotes(child->mMetaData)) {
            return child->mMetaData;
        }
    }
    return scene.mMetaData;
}

std::vector<std::string> NotedNamesOf(const aiScene &scene, const char *key) {
    return UnescapeLines(FindText(SceneNotesOf(scene), key).value_or(""));
}

} // namespace Assimp::Legacy::POD
