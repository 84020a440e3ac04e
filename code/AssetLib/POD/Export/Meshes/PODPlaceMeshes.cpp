// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODPlaceMeshes.h"

#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

/// A POD mesh has one kind of primitive, so an aiMesh may need up to three. These are their corner counts.
std::vector<unsigned> PiecesOf(const aiMesh &mesh) {
    const unsigned types = PrimitiveTypesOf(mesh);
    std::vector<unsigned> pieces;
    for (const unsigned corners : { 3U, 2U, 1U }) {
        if ((types & (PrimitiveTypeOf(corners) | (corners == 3 ? PrimitiveTypeOf(4) : 0))) != 0) {
            pieces.push_back(corners);
        }
    }
    return pieces;
}

} // namespace

std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree) {
    std::vector<MeshUse> uses;
    std::vector<std::vector<unsigned>> pieces;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        pieces.push_back(mesh->HasPositions() ? PiecesOf(*mesh) : std::vector<unsigned>());
    }
    for (std::size_t i = 0; i < flat.Nodes().size(); ++i) {
        const aiNode &source = *flat.Nodes()[i].mNode;
        for (const unsigned index : SpanOf(source.mMeshes, source.mNumMeshes)) {
            const aiMesh &mesh = *scene.mMeshes[index];
            for (const unsigned corners : pieces[index]) {
                const std::int32_t node = tree.Claim(tree.StandInFor(i), NodeKind::Mesh, "_part");
                kItemLimit.Check(tree.Nodes().size());
                const std::int32_t material =
                        mesh.mMaterialIndex < scene.mNumMaterials ? materials[mesh.mMaterialIndex] : kNone;
                uses.push_back({ &mesh, corners, node, material });
            }
        }
    }
    for (const aiMesh *mesh : flat.UndrawnMeshes()) {
        for (const unsigned corners : PiecesOf(*mesh)) {
            uses.push_back({ mesh, corners, kNone });
        }
    }
    return uses;
}

} // namespace Assimp::Legacy::POD
