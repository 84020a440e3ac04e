// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODPlaceMeshes.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"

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

std::shared_ptr<const DiffuseUvs> OtherUvsOf(const aiScene &scene, const aiMesh &mesh) {
    if (mesh.mMaterialIndex >= scene.mNumMaterials) {
        return nullptr;
    }
    auto uvs = std::make_shared<const DiffuseUvs>(mesh, *scene.mMaterials[mesh.mMaterialIndex]);
    return uvs->Set() != 0 || uvs->IsTransformed() ? uvs : nullptr;
}

std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree) {
    std::vector<MeshUse> uses;
    std::vector<std::vector<unsigned>> pieces;
    std::vector<std::shared_ptr<const DiffuseUvs>> uvs;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        uvs.push_back(OtherUvsOf(scene, *mesh));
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
                uses.push_back({ &mesh, corners, node, material, uvs[index] });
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

std::vector<MeshUse> PlaceEmptyMeshes(const std::function<std::int32_t(std::size_t)> &materialFor, NodeTree &tree) {
    static const aiMesh kNothing;
    std::vector<MeshUse> uses;
    for (std::size_t node = 0; node < tree.Nodes().size(); ++node) {
        const std::optional<std::string> noted = FindText(tree.Notes(node).Metadata(), kEmptyMeshKey);
        if (noted && tree.Notes(node).mKind == NodeKind::Plain) {
            const std::optional<std::size_t> material = ParseNumber<std::size_t>(*noted);
            uses.push_back({ &kNothing, 3, tree.Claim(static_cast<std::int32_t>(node), NodeKind::Mesh, ""),
                    material ? materialFor(*material) : kNone });
        }
    }
    return uses;
}

} // namespace Assimp::Legacy::POD
