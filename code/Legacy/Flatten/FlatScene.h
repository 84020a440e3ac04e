// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene without its hierarchy: each mesh where each of its nodes puts it, at rest.
#pragma once

#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/MeshBuilder.h"

#include <assimp/light.h>
#include <assimp/scene.h>

#include <functional>

struct aiScene;

namespace Assimp::Legacy {

/// Fails without a root, on a vertex index out of range and on a position that is not finite.
void CheckScene(const aiScene &scene);

struct PlacedNode {
    const aiNode *mNode;
    std::size_t mParent; ///< Its place in the list of nodes; SIZE_MAX for the root.
    Matrix mWorld;
};

/// Depth first, each node before its children. Fails on a transform that is not finite, and on a mesh that the scene
/// lacks.
std::vector<PlacedNode> ListNodes(const aiScene &scene);

/// One mesh in one place.
struct Part {
    const aiMesh *mMesh;
    std::size_t mNode;
};

/// The aiPrimitiveType bits of what ForEachPrimitive() visits. A mesh built by hand may not have set its own.
unsigned PrimitiveTypesOf(const aiMesh &mesh);

/// Whether some face has three corners or more.
bool HasPolygons(const aiMesh &mesh);

/// An empty material if the mesh's index is out of range.
const aiMaterial &MaterialOf(const aiScene &scene, const aiMesh &mesh);

class FlatScene {
public:
    /// Fails as ListNodes() does.
    explicit FlatScene(const aiScene &scene);

    const aiScene &Scene() const { return mScene; }

    const std::vector<PlacedNode> &Nodes() const { return mNodes; }

    /// The first node of this name.
    std::optional<std::size_t> Find(std::string_view name) const;

    /// Every instance of every mesh that has vertices, in the order of the nodes. Fails over kInstancingLimit.
    std::vector<Part> Parts() const;

    /// The meshes with vertices that no node draws.
    std::vector<const aiMesh *> UndrawnMeshes() const;

    const aiMaterial &MaterialOf(const aiMesh &mesh) const { return Legacy::MaterialOf(mScene, mesh); }

private:
    const aiScene &mScene;
    std::vector<PlacedNode> mNodes;
    NumberedSet<std::string_view> mNames; ///< Numbered as the nodes are.
};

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

/// The colour of an ambient light, which importers put in either of two places.
inline Vector AmbientColorOf(const aiLight &light) {
    return Widen(light.mColorAmbient.IsBlack() ? light.mColorDiffuse : light.mColorAmbient);
}

/// `faces` in the order that `metadata` notes. No face is lost if the scene has been edited since:
/// those that the note does not account for come last.
FaceList InNotedOrder(FaceList faces, const aiMetadata *metadata);

/// How many groups, and so meshes, an import of `faces` would make.
std::size_t CountKeys(const FaceList &faces);

} // namespace Assimp::Legacy
