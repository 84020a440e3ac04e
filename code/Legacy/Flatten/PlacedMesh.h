// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A part's vertices in world space. A skinned mesh is in its rest pose.
#pragma once

#include "Legacy/Build/Materials.h"
#include "Legacy/Flatten/FlatScene.h"

#include <functional>

namespace Assimp::Legacy {

class PlacedMesh {
public:
    /// Fails if a position overflows.
    PlacedMesh(const FlatScene &scene, const Part &part);

    Span<const aiVector3D> Positions() const;

    /// Unit normals. A mesh without any gets smooth ones, which are flat if its faces share no vertices.
    std::vector<aiVector3D> Normals() const;

    /// Calls `visit` with each of `corners`, in the order that faces out even if the mesh is mirrored,
    /// or in the other order if `clockwise`. The first stays first.
    template <class Visit>
    void ForEachCorner(Span<const unsigned> corners, Visit visit, bool clockwise = false) const {
        const bool backwards = mMirrored != clockwise && corners.size() > 2;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            visit(corners[backwards && i > 0 ? corners.size() - i : i]);
        }
    }

private:
    const Matrix &MatrixOf(unsigned vertex) const { return mSkin.empty() ? mWorld : mSkin[vertex]; }

    const aiMesh &mMesh;
    Matrix mWorld;
    std::vector<Matrix> mSkin; ///< For each vertex of a skinned mesh, the blend of its bones.
    std::vector<aiVector3D> mMoved; ///< Empty if the mesh's own positions will do.
    bool mMirrored;
};

/// For each vertex, the blend of its bones' matrices, or `unweighted` if it has none.
/// `worldOf` gives, for a bone's index, the world matrix of its node, or null if it has none.
std::vector<Matrix> SkinMatrices(
        const aiMesh &mesh, const Matrix &unweighted, const std::function<const Matrix *(std::size_t)> &worldOf);

/// For formats with one colour to a face: `diffuse` times the mean of the face's vertex colours.
Color FaceColor(const aiMesh &mesh, Span<const unsigned> corners, const Color &diffuse);

/// What FaceColor() should start from: without a colour of its own, a material leaves vertex colours as they are.
Color BaseColorOf(const aiMaterial &material, const aiMesh &mesh);

} // namespace Assimp::Legacy
