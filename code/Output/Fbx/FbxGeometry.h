// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The meshes of one node as the one geometry that an FBX model has, with its skin and its morph targets.
#pragma once

#include "Output/Fbx/FbxModels.h"
#include "Output/Fbx/FbxObjects.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::Output::Fbx {

/// Their vertices are numbered on from one mesh to the next.
using Meshes = std::vector<const aiMesh *>;

/// The vertices that the file lists. Those that differ only in what a corner has, such as a normal, are one.
struct ControlPoints {
    std::vector<std::int32_t> mOfVertex;
    std::vector<bool> mIsFirst; ///< For each vertex, whether no earlier one has its point.
    std::size_t mCount = 0;
};

struct Geometry {
    Id mId = 0;
    ControlPoints mPoints;
    std::vector<unsigned> mMaterials; ///< Of the draft's. A model that draws it must have these, in this order.
};

/// The meshes must have only polygons.
Geometry AddGeometry(const Meshes &meshes, Objects &objects);

/// The name by which a texture chooses a UV set.
std::string UvSetName(unsigned set);

class Skins {
public:
    /// All the arguments must outlive this.
    Skins(const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects);

    /// `mesh` is all that `node` draws, as `geometry`.
    void Add(const aiMesh &mesh, std::size_t node, const Geometry &geometry);

    /// Adds one pose with every bone and skinned mesh and all above them, if there are any.
    void AddBindPose() const;

private:
    const Draft &mDraft;
    const NodesByName &mNodes;
    const std::vector<Model> &mModels;
    Objects &mObjects;
    std::vector<Matrix> mWorlds;
    std::map<std::size_t, Matrix> mBound; ///< Where the first skin that has a node found it.
};

/// Returns the channel of each target. The meshes' targets of one index are one.
std::vector<Id> AddMorphTargets(const Meshes &meshes, const Geometry &geometry, Objects &objects);

/// The weight of a morph target that is fully on.
inline constexpr double kFullWeight = 100;

} // namespace Assimp::Legacy::Output::Fbx
