// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PODKeys.h"

#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/FlatScene.h"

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
    const std::string noted = FindText(SceneNotesOf(scene), key).value_or("");
    std::vector<std::string> names;
    for (std::size_t start = 0, end = 0; (end = noted.find('\n', start)) != std::string::npos; start = end + 1) {
        const std::string name = Unescape(noted.substr(start, end - start));
        names.emplace_back(TextInField(AsBytes(name)));
    }
    return names;
}

std::optional<float> UnitsOf(const aiScene &scene) {
    const aiMetadata *const notes = SceneNotesOf(scene);
    const std::optional<float> units = FindFloat(notes, AI_METADATA_POD_UNITS);
    const std::optional<float> before = FindFloat(notes, kLargestLengthKey);
    if (!units || !before) {
        return units;
    }
    LargestLength now;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        now.Add(*mesh);
    }
    const FlatScene flat(scene);
    for (const PlacedNode &node : flat.Nodes()) {
        now.Add(node.mNode->mTransformation);
    }
    constexpr double kRounding = 1e-4;
    const double scaled = double{ *before } * *units;
    return std::abs(now.Value() - scaled) < kRounding * scaled ? 1 : *units;
}

} // namespace Assimp::Legacy::POD
