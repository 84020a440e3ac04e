// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Draft.h"

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/TextureFiles.h"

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

// A draft as an aiScene, for code that takes one.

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
void PointAt(const std::vector<Part> &parts, std::vector<T *> &pointers, T **&array, unsigned &count) {
    for (const Part &part : parts) {
        pointers.push_back(PointerTo(part));
    }
    array = pointers.empty() ? nullptr : pointers.data();
    count = static_cast<unsigned>(pointers.size());
}

void RemoveReference(aiMaterial &material, const MaterialKey &key) {
    material.RemoveProperty(key.mName, key.mType, key.mIndex);
    // These colours were white for the texture's sake.
    if (key.mType == aiTextureType_DIFFUSE && GetColor(material, { AI_MATKEY_COLOR_DIFFUSE })) {
        material.RemoveProperty(AI_MATKEY_BASE_COLOR);
    } else if (key.mType == aiTextureType_EMISSIVE && GetColor(material, { AI_MATKEY_COLOR_EMISSIVE }) == kWhite) {
        material.RemoveProperty(AI_MATKEY_COLOR_EMISSIVE);
    }
}

} // namespace

Draft::Draft(const aiScene &scene) :
        mMeshes(BorrowAll(scene.mMeshes, scene.mNumMeshes)),
        mMaterials(BorrowAll(scene.mMaterials, scene.mNumMaterials)),
        mTextures(BorrowAll(scene.mTextures, scene.mNumTextures)),
        mAnimations(BorrowAll(scene.mAnimations, scene.mNumAnimations)), mMetadata(Borrow(scene.mMetaData)),
        mName(ViewOf(scene.mName)), mFlags(scene.mFlags) {
    CheckScene(scene);
    for (const PlacedNode &placed : ListNodes(scene)) {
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
            Writable(mesh).mMaterialIndex = scene.mNumMaterials;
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

SceneView::SceneView(const Draft &draft) : mNodes(draft.mNodes.size()) {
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
    PointAt(draft.mMeshes, mMeshes, mScene.mMeshes, mScene.mNumMeshes);
    PointAt(draft.mMaterials, mMaterials, mScene.mMaterials, mScene.mNumMaterials);
    PointAt(draft.mTextures, mTextures, mScene.mTextures, mScene.mNumTextures);
    PointAt(draft.mAnimations, mAnimations, mScene.mAnimations, mScene.mNumAnimations);
    PointAt(draft.mCameras, mCameras, mScene.mCameras, mScene.mNumCameras);
    PointAt(draft.mLights, mLights, mScene.mLights, mScene.mNumLights);
}

SceneView::Node::~Node() {
    mChildren = nullptr;
    mNumChildren = 0;
    mMeshes = nullptr;
    mMetaData = nullptr;
}

SceneView::Whole::~Whole() {
    mRootNode = nullptr;
    mMetaData = nullptr;
    mMeshes = nullptr;
    mMaterials = nullptr;
    mTextures = nullptr;
    mAnimations = nullptr;
    mCameras = nullptr;
    mLights = nullptr;
}

TextureReferences ReferencesOf(const Draft &draft) {
    std::vector<const aiTexture *> textures;
    for (const Shared<aiTexture> &texture : draft.mTextures) {
        textures.push_back(texture.get());
    }
    const EmbeddedTextures embedded(textures);
    TextureReferences references;
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const std::string reference = GetText(*material, key);
            references.emplace(reference, embedded.Find(reference));
        }
    }
    return references;
}

void ChangeReferences(Draft &draft, const std::function<std::string(const std::string &)> &change) {
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        aiMaterial *changed = nullptr;
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const std::string old = GetText(*material, key);
            const std::string reference = change(old);
            if (reference == old && !old.empty()) {
                continue;
            }
            changed = changed != nullptr ? changed : &Writable(material);
            if (reference.empty()) {
                RemoveReference(*changed, key);
            } else {
                SetText(*changed, key, reference);
            }
        }
    }
}

} // namespace Assimp::Legacy
