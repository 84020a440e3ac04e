// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The nodes of a model that is being put back: the original's, and after them the new ones.
#pragma once

#include "LegacyExtras/PODPutBack/PODEdit.h"
#include "LegacyExtras/PODPutBack/PODEditedScene.h"

namespace Assimp::Legacy::POD::PutBack {

struct RigNode {
    std::string mName;
    std::int32_t mParent = kNone;
    std::int32_t mEdited = kNone; ///< The scene's node that says where it is, if there is one.
    std::int32_t mAnchor = kNone; ///< Its nearest ancestor that has an mEdited.
    std::size_t mDepth = 0; ///< How many ancestors it has.

    Matrix mRest = {}; ///< In its parent's space.
    Matrix mAxes = {}; ///< At any time, its world transform is that of mEdited times this.
    Vector mLostScale{ 1, 1, 1 }; ///< A Blender bone has no scale at rest.
    double mAppliedScale = 1; ///< What has been applied to a bone's armature.
    bool mIsMoved = false; ///< Whether mRest is not the original's.
    bool mKeepsKeys = false; ///< Whether its motion in the scene is an accident.
    double mSlack = 0; ///< The distance in its parent's space that an editor's rounding can explain.
};

/// The faces of one of the scene's meshes that have one number of corners, and the node that is to draw them.
struct Piece {
    const aiMesh *mMesh;
    unsigned mCornersPerFace;
    std::int32_t mHolder; ///< The scene's node.
    std::int32_t mNode; ///< The rig's, which has no other piece.
    bool mIsStiff = false; ///< Its bones are left out, and it stays as they hold it at rest.
};

struct Rig {
    std::vector<RigNode> mNodes;
    std::size_t mOldCount = 0;
    std::vector<std::size_t> mParentsFirst;
    std::vector<std::int32_t> mNodeOf; ///< For each of the scene's nodes, the one that it places, or kNone.
    std::vector<Piece> mPieces;

    /// The way through the scene from a node's anchor to the node, which must have an mEdited.
    NodePath PathTo(const RigNode &node, const EditedScene &scene) const {
        return scene.PathBetween(node.mAnchor == kNone ? kNone : mNodes[node.mAnchor].mEdited, node.mEdited);
    }

    /// Takes what PathTo() gives into the space of the node's parent. `localOf` gives the transforms of the nodes on
    /// the way that the scene lacks. Nothing if one of those is scaled to nothing.
    template <class LocalOf>
    std::optional<Matrix> IntoParent(
            const RigNode &node, const std::optional<Matrix> &fromAnchor, LocalOf localOf) const {
        Matrix parent;
        for (std::int32_t above = node.mParent; above != node.mAnchor; above = mNodes[above].mParent) {
            parent = localOf(above) * parent;
        }
        const std::optional<Matrix> back =
                Inverse(node.mAnchor == kNone ? parent : mNodes[node.mAnchor].mAxes * parent);
        return back && fromAnchor ? std::optional(*back * *fromAnchor) : std::nullopt;
    }
};

/// All of the original's nodes, and those that the user has added, without what the importer and the editor have.
/// The original's are at their old rest, and RestoreAxes() places the others. Warns of bones that are gone.
///
/// A new node would change the numbers of the others, so a mesh goes to a node that has lost its own wherever that
/// changes nothing else: a skin always does, and so does each mesh of a model that replaces a prop.
Rig BuildRig(const Edit &edit, Report &report, Job &job);

// Where each node is at rest. Whatever differs from the original and is no edit, such as a bone's turn, an applied
// transform or a mirror, goes into the node's axes, from where it reaches the vertices and the keys.

/// The same rig, with each node's axes and its place at rest. A node that is where it was keeps its exact transform,
/// and none gains or loses a mirror, which would turn its faces inside out in most games.
Rig RestoreAxes(Rig rig, const Edit &edit, Report &report, Job &job);

/// Each node's place in the world at rest.
std::vector<Matrix> WorldAtRest(const Rig &rig);

} // namespace Assimp::Legacy::POD::PutBack
