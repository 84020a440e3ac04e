// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Owns the parts of a scene until it is whole, so that a failure at any point leaks nothing.
#pragma once

#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"

#include <assimp/scene.h>

#include <deque>
#include <memory>
#include <vector>

namespace Assimp::Legacy {

struct PendingNode {
    std::string mName;
    PendingNode *mParent = nullptr;
    aiMatrix4x4 mTransform;
    std::vector<unsigned> mMeshes;
    MetadataBuilder mMetadata;
    std::size_t mNumber = 0; ///< Its place among the builder's nodes.
};

class SceneBuilder {
public:
    explicit SceneBuilder(const FormatNames &format);

    /// The root is named last, so that it takes no name from a node of the file.
    PendingNode &Root() { return mNodes.front(); }

    /// A child of the root under a unique name. Its parent may be changed, and the reference stays valid.
    PendingNode &AddNode(std::string_view name);

    /// Each of these returns the new item's index.
    unsigned AddMesh(std::unique_ptr<aiMesh> mesh);
    unsigned AddMaterial(std::unique_ptr<aiMaterial> material);

    /// The index of the material for faces that have none, which the first call adds.
    unsigned DefaultMaterial();

    /// Each of these belongs to `node`.
    aiCamera &AddCamera(const PendingNode &node);
    aiLight &AddLight(const PendingNode &node);
    aiNodeAnim &AddChannel(const PendingNode &node, std::size_t animation = 0);

    /// Returns the number of a further animation. Number 0 is always there; each is in the scene once it has a channel.
    std::size_t AddAnimation(std::string_view name);
    void SetTiming(double ticks, double ticksPerSecond, std::size_t animation = 0);

    void AddTexture(std::unique_ptr<aiTexture> texture) { mTextures.push_back(std::move(texture)); }
    const std::vector<std::unique_ptr<aiMesh>> &Meshes() const { return mMeshes; }
    const aiMesh &Mesh(unsigned index) const { return *mMeshes[index]; }
    const std::vector<std::unique_ptr<aiMaterial>> &Materials() { return mMaterials; }
    MetadataBuilder &Metadata() { return mMetadata; }

    /// Fills the empty `scene`. It is marked incomplete if it has no mesh.
    void MoveInto(aiScene &scene);

private:
    struct PendingAnimation {
        std::string mName;
        double mTicks = 0;
        double mTicksPerSecond = 0;
        std::vector<std::unique_ptr<aiNodeAnim>> mChannels;
    };

    void MoveNodesInto(aiScene &scene);
    void MoveAnimationsInto(aiScene &scene);

    const FormatNames &mFormat;
    UniqueNames mNames;
    std::deque<PendingNode> mNodes;
    std::vector<std::unique_ptr<aiMesh>> mMeshes;
    std::vector<std::unique_ptr<aiMaterial>> mMaterials;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
    std::vector<std::unique_ptr<aiCamera>> mCameras;
    std::vector<std::unique_ptr<aiLight>> mLights;
    std::vector<PendingAnimation> mAnimations;
    std::optional<unsigned> mDefaultMaterial;
    MetadataBuilder mMetadata;
};

} // namespace Assimp::Legacy
