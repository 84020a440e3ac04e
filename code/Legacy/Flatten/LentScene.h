// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft as an aiScene, for code that takes one.
#pragma once

#include "Legacy/Flatten/Draft.h"

#include <deque>

namespace Assimp::Legacy {

/// It owns nothing of the draft's, which must outlive it and stay as it is.
class LentScene {
public:
    explicit LentScene(const Draft &draft);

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

} // namespace Assimp::Legacy
