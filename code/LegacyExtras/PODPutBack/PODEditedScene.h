// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The scene that comes back from an editor, with its nodes numbered.
#pragma once

#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/Names.h"

#include <map>

namespace Assimp::Legacy::POD::PutBack {

/// The way from one node's space to another's: up through some nodes, and then down through others.
struct NodePath {
    std::vector<std::int32_t> mUp; ///< From the lowest.
    std::vector<std::int32_t> mDown; ///< From the lowest.

    /// The last node's transform in the first one's space, given each node's own. Nothing if that space is flat.
    template <class LocalOf>
    std::optional<Matrix> Follow(LocalOf localOf) const {
        const auto product = [&](const std::vector<std::int32_t> &nodes) {
            Matrix all;
            for (const std::int32_t node : nodes) {
                all = localOf(node) * all;
            }
            return all;
        };
        const std::optional<Matrix> up = Inverse(product(mUp));
        return up ? std::optional(*up * product(mDown)) : std::nullopt;
    }
};

struct EditedNode {
    const aiNode *mSource;
    std::vector<const aiMesh *> mMeshes;
    std::int32_t mParent;
    Matrix mRest; ///< In its parent's space. For a bone, as its skin was bound.
    Matrix mWorld;
    std::optional<Matrix> mBound = {}; ///< For a bone, its place in the space of the skin as that was bound.
    bool mIsBone = false; ///< A skin names it.
    bool mHasWeights = false;
    bool mHoldsSkin = false; ///< It has meshes, and all have bones.
    bool mIsKeyed = false; ///< An animation has a channel for it.
    bool mIsMuted = false; ///< Its channels are to be passed over.
    bool mIsLeftOut = false; ///< It is not the user's, and is to be passed over.

    std::string_view Name() const { return ViewOf(mSource->mName); }
    bool HasMeshes() const { return !mMeshes.empty(); }
    bool IsLeaf() const { return mSource->mNumChildren == 0; }
};

class EditedScene {
public:
    /// `scene` must outlive this. Fails over kNodeDepthLimit and kItemLimit.
    explicit EditedScene(const aiScene &scene);

    const aiScene &Scene() const { return mScene; }

    /// Each after its parent.
    const std::vector<EditedNode> &Nodes() const { return mNodes; }
    std::int32_t Count() const { return static_cast<std::int32_t>(mNodes.size()); }
    const EditedNode &operator[](std::int32_t node) const { return mNodes[node]; }

    /// The node that a bone or a channel means by `name`, or kNone. Blender may give a bone's name to a mesh too.
    std::int32_t Find(std::string_view name) const;

    /// kNone stands for the world.
    NodePath PathBetween(std::int32_t from, std::int32_t to) const;

    /// NodePath::Follow() at rest.
    std::optional<Matrix> AtRest(const NodePath &path) const;

    /// Gives some nodes another transform at rest.
    void Correct(const std::map<std::int32_t, Matrix> &rests);

    void Mute(std::int32_t node) { mNodes[node].mIsMuted = true; }

    /// Its meshes go too.
    void LeaveOut(std::int32_t node);

private:
    void NoteBones(const aiMesh &mesh);

    const aiScene &mScene;
    std::vector<EditedNode> mNodes;
    std::map<std::string_view, std::int32_t> mByName;
};

} // namespace Assimp::Legacy::POD::PutBack
