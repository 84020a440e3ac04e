// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/Draft.h"

#include "Legacy/Build/Materials.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/SceneChecks.h"

#include <assimp/SceneCombiner.h>

namespace Assimp::Legacy {
namespace {

template <class T>
Shared<T> Borrow(const T *part) {
    return Shared<T>(Shared<T>(), part);
}

template <class T>
std::vector<Shared<T>> BorrowAll(T *const *parts, unsigned count) {
    std::vector<Shared<T>> borrowed;
    for (const T *part : SpanOf(parts, count)) {
        borrowed.push_back(Borrow(part));
    }
    return borrowed;
}

template <class T>
std::shared_ptr<T> DeepCopy(const T &part) {
    T *copy = nullptr;
    SceneCombiner::Copy(&copy, &part);
    return std::shared_ptr<T>(copy);
}

} // namespace

Draft::Draft(const aiScene &scene) :
        mMeshes(BorrowAll(scene.mMeshes, scene.mNumMeshes)),
        mMaterials(BorrowAll(scene.mMaterials, scene.mNumMaterials)),
        mTextures(BorrowAll(scene.mTextures, scene.mNumTextures)),
        mAnimations(BorrowAll(scene.mAnimations, scene.mNumAnimations)), mMetadata(Borrow(scene.mMetaData)),
        mName(ViewOf(scene.mName)), mFlags(scene.mFlags) {
    CheckScene(scene);
    const FlatScene flat(scene);
    for (const PlacedNode &placed : flat.Nodes()) {
        const aiNode &node = *placed.mNode;
        const Span<unsigned> meshes = SpanOf(node.mMeshes, node.mNumMeshes);
        mNodes.push_back({ std::string(ViewOf(node.mName)), placed.mParent, Widen(node.mTransformation),
                { meshes.begin(), meshes.end() }, Borrow(node.mMetaData) });
    }
    for (const aiCamera *camera : SpanOf(scene.mCameras, scene.mNumCameras)) {
        mCameras.push_back(*camera);
    }
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        mLights.push_back(*light);
    }
    for (Shared<aiMesh> &mesh : mMeshes) {
        if (mesh->mMaterialIndex >= scene.mNumMaterials) {
            const std::shared_ptr<aiMesh> painted = CopyOf(*mesh);
            painted->mMaterialIndex = scene.mNumMaterials;
            mesh = painted;
            mMaterials.resize(scene.mNumMaterials + 1, MakeDefaultMaterial());
        }
    }
}

NodesByName IndexNodes(const Draft &draft) {
    NodesByName nodes;
    for (std::size_t i = 0; i < draft.mNodes.size(); ++i) {
        nodes.emplace(draft.mNodes[i].mName, i);
    }
    return nodes;
}

std::shared_ptr<aiMesh> CopyOf(const aiMesh &mesh) {
    return DeepCopy(mesh);
}

std::shared_ptr<aiMaterial> CopyOf(const aiMaterial &material) {
    return DeepCopy(material);
}

std::shared_ptr<aiAnimation> CopyOf(const aiAnimation &animation) {
    return DeepCopy(animation);
}

std::shared_ptr<aiMetadata> CopyOf(const aiMetadata *metadata) {
    return metadata != nullptr ? std::make_shared<aiMetadata>(*metadata) : std::make_shared<aiMetadata>();
}

} // namespace Assimp::Legacy
