// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/LentScene.h"

namespace Assimp::Legacy {
namespace {

/// A const aiScene still has pointers to changeable parts.
template <class T>
T *PointerTo(const T &part) {
    return const_cast<T *>(&part);
}

template <class T>
T *PointerTo(const Shared<T> &part) {
    return const_cast<T *>(part.get());
}

template <class Part, class T>
void Lend(const std::vector<Part> &parts, std::vector<T *> &pointers, T **&array, unsigned &count) {
    for (const Part &part : parts) {
        pointers.push_back(PointerTo(part));
    }
    array = pointers.empty() ? nullptr : pointers.data();
    count = static_cast<unsigned>(pointers.size());
}

} // namespace

LentScene::LentScene(const Draft &draft) : mNodes(draft.mNodes.size()) {
    for (std::size_t i = 0; i < mNodes.size(); ++i) {
        const DraftNode &source = draft.mNodes[i];
        Node &node = mNodes[i];
        node.mName = source.mName;
        node.mTransformation = Narrow(source.mLocal);
        node.mMeshes = source.mMeshes.empty() ? nullptr : PointerTo(source.mMeshes.front());
        node.mNumMeshes = static_cast<unsigned>(source.mMeshes.size());
        node.mMetaData = PointerTo(source.mMetadata);
        if (source.mParent != kNoParent) {
            Node &parent = mNodes[source.mParent];
            node.mParent = &parent;
            parent.mChildList.push_back(&node);
            parent.mChildren = parent.mChildList.data();
            ++parent.mNumChildren;
        }
    }
    mScene.mRootNode = &mNodes.front();
    mScene.mMetaData = PointerTo(draft.mMetadata);
    mScene.mName = draft.mName;
    mScene.mFlags = draft.mFlags;
    Lend(draft.mMeshes, mMeshes, mScene.mMeshes, mScene.mNumMeshes);
    Lend(draft.mMaterials, mMaterials, mScene.mMaterials, mScene.mNumMaterials);
    Lend(draft.mTextures, mTextures, mScene.mTextures, mScene.mNumTextures);
    Lend(draft.mAnimations, mAnimations, mScene.mAnimations, mScene.mNumAnimations);
    Lend(draft.mCameras, mCameras, mScene.mCameras, mScene.mNumCameras);
    Lend(draft.mLights, mLights, mScene.mLights, mScene.mNumLights);
}

LentScene::Node::~Node() {
    mChildren = nullptr;
    mNumChildren = 0;
    mMeshes = nullptr;
    mMetaData = nullptr;
}

LentScene::Whole::~Whole() {
    mRootNode = nullptr;
    mMetaData = nullptr;
    mMeshes = nullptr;
    mMaterials = nullptr;
    mTextures = nullptr;
    mAnimations = nullptr;
    mCameras = nullptr;
    mLights = nullptr;
}

} // namespace Assimp::Legacy
