// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What follows from a draft's hierarchy and its animations.
#pragma once

#include "Legacy/Base/Span.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Polygons/FaceCutter.h"
#include "LegacyExtras/Normalize/Draft.h"

#include <algorithm>
#include <vector>

namespace Assimp::Legacy::Output {

using NodeFlags = std::vector<bool>;

std::vector<std::vector<std::size_t>> ChildrenOf(const Draft &draft);

/// At rest.
std::vector<Matrix> WorldMatricesOf(const Draft &draft);

/// The nodes that have a channel in some animation.
NodeFlags AnimatedNodesOf(const Draft &draft);

/// The nodes that some mesh has as a bone.
NodeFlags BonesOf(const Draft &draft);

/// The nodes that carry a camera or a light.
NodeFlags MountsOf(const Draft &draft);

/// `nodes`, and all that lie between one of them and the root.
NodeFlags WithAncestors(const Draft &draft, NodeFlags nodes);

/// The bones, the nodes that move, and all between those and the root; none if the draft has no bones. Blender makes
/// one armature of a glTF's joints, and a separate object with its own actions of any other node that moves.
NodeFlags JointsOfRig(const Draft &draft);

/// The nodes whose meshes `channel` morphs: the one that it names, and the helpers that took its meshes.
std::vector<std::size_t> NodesMorphedBy(const aiMeshMorphAnim &channel, const Draft &draft, const NodesByName &nodes);

/// The weight that `key` gives each of so many morph targets.
std::vector<double> WeightsOf(const aiMeshMorphKey &key, std::size_t targets);

/// The node of `bone`. Fails if it has none.
std::size_t NodeOf(const aiBone &bone, const NodesByName &nodes);

template <class Time, class Key>
struct TimedKeys {
    std::vector<Time> mTimes; ///< In the file's own unit. Each is later than the one before.
    std::vector<const Key *> mKeys;
};

/// `timeOf` turns ticks into the file's unit. A track that never changes keeps its first key and its last, since
/// readers take a clip's length from its keys.
template <class Key, class TimeOf>
auto KeysThatMatter(Span<Key> keys, TimeOf timeOf) {
    const auto differs = [&](const Key &key) { return key.mValue != keys[0].mValue; };
    const bool isStill = std::none_of(keys.begin(), keys.end(), differs);
    TimedKeys<decltype(timeOf(0.0)), Key> kept;
    for (const Key &key : keys) {
        const auto time = timeOf(key.mTime);
        const bool matters = !isStill || &key == keys.end() - 1;
        if (kept.mTimes.empty() || (matters && time > kept.mTimes.back())) {
            kept.mTimes.push_back(time);
            kept.mKeys.push_back(&key);
        }
    }
    return kept;
}

/// One instance of a mesh, in world space and at rest.
struct PlacedPart {
    const aiMesh &mMesh;
    const aiNode &mNode;
    PlacedMesh mPlaced;

    /// Calls `visit` with the corners of each point, line and polygon, in the order that faces out. Readers make a fan
    /// of a polygon, so one that is not convex comes as triangles, as does one of over `mostCorners`.
    template <class Visit>
    void ForEachFace(std::size_t mostCorners, Visit visit) const {
        std::vector<unsigned> outward;
        ForEachCutFace(mMesh, mostCorners, [&](Span<const unsigned> corners) {
            outward.clear();
            mPlaced.ForEachCorner(corners, [&](unsigned vertex) { outward.push_back(vertex); });
            visit(Span<const unsigned>(outward));
        });
    }
};

/// Calls `visit` with each PlacedPart, in the order of the nodes.
template <class Visit>
void ForEachPlacedPart(const Draft &draft, Visit visit) {
    const SceneView view(draft);
    const FlatScene scene(view.Scene());
    for (const Part &part : scene.Parts()) {
        visit(PlacedPart{ *part.mMesh, *scene.Nodes()[part.mNode].mNode, PlacedMesh(scene, part) });
    }
}

} // namespace Assimp::Legacy::Output
