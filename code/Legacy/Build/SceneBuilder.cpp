// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/SceneBuilder.h"

#include "Legacy/Build/Materials.h"

#include <assimp/commonMetaData.h>

#include <algorithm>

namespace Assimp::Legacy {

SceneBuilder::SceneBuilder(const FormatNames &format) : mFormat(format), mNodes(1), mAnimations(1) {
    mMetadata.AddText(AI_METADATA_SOURCE_FORMAT, format.mDescription);
}

PendingNode &SceneBuilder::AddNode(std::string_view name) {
    PendingNode &node = mNodes.emplace_back();
    node.mName = mNames.Take(name);
    node.mParent = &Root();
    node.mNumber = mNodes.size() - 1;
    return node;
}

unsigned SceneBuilder::AddMesh(std::unique_ptr<aiMesh> mesh) {
    mMeshes.push_back(std::move(mesh));
    return static_cast<unsigned>(mMeshes.size() - 1);
}

unsigned SceneBuilder::AddMaterial(std::unique_ptr<aiMaterial> material) {
    mMaterials.push_back(std::move(material));
    return static_cast<unsigned>(mMaterials.size() - 1);
}

unsigned SceneBuilder::DefaultMaterial() {
    if (!mDefaultMaterial) {
        mDefaultMaterial = AddMaterial(MakeDefaultMaterial());
    }
    return *mDefaultMaterial;
}

aiCamera &SceneBuilder::AddCamera(const PendingNode &node) {
    aiCamera &camera = *mCameras.emplace_back(std::make_unique<aiCamera>());
    camera.mName = node.mName;
    return camera;
}

aiLight &SceneBuilder::AddLight(const PendingNode &node) {
    aiLight &light = *mLights.emplace_back(std::make_unique<aiLight>());
    light.mName = node.mName;
    return light;
}

aiNodeAnim &SceneBuilder::AddChannel(const PendingNode &node, std::size_t animation) {
    aiNodeAnim &channel = *mAnimations[animation].mChannels.emplace_back(std::make_unique<aiNodeAnim>());
    channel.mNodeName = node.mName;
    return channel;
}

std::size_t SceneBuilder::AddAnimation(std::string_view name) {
    mAnimations.emplace_back().mName = name;
    return mAnimations.size() - 1;
}

void SceneBuilder::SetTiming(double ticks, double ticksPerSecond, std::size_t animation) {
    mAnimations[animation].mTicks = ticks;
    mAnimations[animation].mTicksPerSecond = ticksPerSecond;
}

void SceneBuilder::MoveInto(aiScene &scene) {
    if (mMeshes.empty()) {
        scene.mFlags |= AI_SCENE_FLAGS_INCOMPLETE;
    }
    MoveNodesInto(scene);
    MoveAll(mMeshes, scene.mMeshes, scene.mNumMeshes);
    MoveAll(mMaterials, scene.mMaterials, scene.mNumMaterials);
    MoveAll(mTextures, scene.mTextures, scene.mNumTextures);
    MoveAll(mCameras, scene.mCameras, scene.mNumCameras);
    MoveAll(mLights, scene.mLights, scene.mNumLights);
    MoveAnimationsInto(scene);
    scene.mMetaData = mMetadata.Build().release();
}

void SceneBuilder::MoveAnimationsInto(aiScene &scene) {
    // The glTF exporter of Assimp 5.2 to 6.0 has one set of names for everything.
    mAnimations.front().mName = mNames.Take("animation");
    std::vector<std::unique_ptr<aiAnimation>> animations;
    for (PendingAnimation &pending : mAnimations) {
        if (!pending.mChannels.empty()) {
            aiAnimation &animation = *animations.emplace_back(std::make_unique<aiAnimation>());
            animation.mName = ToAiString(pending.mName);
            animation.mDuration = pending.mTicks;
            animation.mTicksPerSecond = pending.mTicksPerSecond;
            MoveAll(pending.mChannels, animation.mChannels, animation.mNumChannels);
        }
    }
    MoveAll(animations, scene.mAnimations, scene.mNumAnimations);
}

void SceneBuilder::MoveNodesInto(aiScene &scene) {
    Root().mName = mNames.Take(mFormat.mName);
    std::vector<unsigned> childCounts(mNodes.size());
    for (auto pending = mNodes.begin() + 1; pending != mNodes.end(); ++pending) {
        ++childCounts[pending->mParent->mNumber];
    }
    std::vector<std::unique_ptr<aiNode>> nodes;
    for (const PendingNode &pending : mNodes) {
        aiNode &node = *nodes.emplace_back(std::make_unique<aiNode>(pending.mName));
        node.mTransformation = pending.mTransform;
        node.mMetaData = pending.mMetadata.Build().release();
        std::copy(pending.mMeshes.begin(), pending.mMeshes.end(),
                Allocate(node.mMeshes, node.mNumMeshes, pending.mMeshes.size()).begin());
        Allocate(node.mChildren, node.mNumChildren, childCounts[pending.mNumber]);
    }
    // Nothing below throws, so each node has exactly one owner wherever a failure can happen.
    for (std::size_t i = nodes.size() - 1; i > 0; --i) {
        const std::size_t parent = mNodes[i].mParent->mNumber;
        nodes[i]->mParent = nodes[parent].get();
        nodes[parent]->mChildren[--childCounts[parent]] = nodes[i].get();
    }
    scene.mRootNode = nodes[0].get();
    for (std::unique_ptr<aiNode> &node : nodes) {
        static_cast<void>(node.release()); // NOLINT(bugprone-unused-return-value): its parent owns it now
    }
}

} // namespace Assimp::Legacy
