// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene on its way into a file. It borrows the parts of the caller's scene, which stays as it is, and a step
/// replaces only those that it changes.
#pragma once

#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/Materials.h"

#include <assimp/SceneCombiner.h>
#include <assimp/scene.h>

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy {

template <class T>
using Shared = std::shared_ptr<const T>;

inline constexpr std::size_t kNoParent = SIZE_MAX;

struct DraftNode {
    std::string mName;
    std::size_t mParent = kNoParent;
    Matrix mLocal = {};
    std::vector<unsigned> mMeshes = {};
    Shared<aiMetadata> mMetadata = nullptr;
};

struct Draft {
    /// `scene` must outlive the draft. Fails on an index out of range, and on a position or a transform that is not
    /// finite.
    explicit Draft(const aiScene &scene);

    std::vector<DraftNode> mNodes; ///< The root is the first. Other parents may come after their children.
    std::vector<Shared<aiMesh>> mMeshes;
    std::vector<Shared<aiMaterial>> mMaterials; ///< Every mesh has one.
    std::vector<Shared<aiTexture>> mTextures;
    std::vector<Shared<aiAnimation>> mAnimations;
    std::vector<aiCamera> mCameras;
    std::vector<aiLight> mLights;
    Shared<aiMetadata> mMetadata;
    std::string mName;
    unsigned mFlags;
};

/// The first node of each name.
using NodesByName = std::map<std::string, std::size_t, std::less<>>;
NodesByName IndexNodes(const Draft &draft);

/// Puts a copy in the place of one of a draft's parts, and returns that to be changed.
template <class T>
T &Writable(Shared<T> &part) {
    T *copy = nullptr;
    SceneCombiner::Copy(&copy, part.get());
    part.reset(copy);
    return *copy;
}

/// It owns nothing of the draft's, which must outlive it and stay as it is.
class SceneView {
public:
    explicit SceneView(const Draft &draft);

    const aiScene &Scene() const { return mScene; }

private:
    /// Assimp's structs free what they point to, so these two let go first.
    struct Node : aiNode {
        ~Node();
        std::vector<aiNode *> mChildList;
    };

    struct Whole : aiScene {
        ~Whole();
    };

    std::deque<Node> mNodes;
    std::vector<aiMesh *> mMeshes;
    std::vector<aiMaterial *> mMaterials;
    std::vector<aiTexture *> mTextures;
    std::vector<aiAnimation *> mAnimations;
    std::vector<aiCamera *> mCameras;
    std::vector<aiLight *> mLights;
    Whole mScene;
};

/// Each different reference, with the embedded texture that it means, or null.
using TextureReferences = std::map<std::string, const aiTexture *>;
TextureReferences ReferencesOf(const Draft &draft);

/// Replaces each reference with what `change` returns for it. An empty result removes the reference.
void ChangeReferences(Draft &draft, const std::function<std::string(const std::string &)> &change);

} // namespace Assimp::Legacy
