// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/FlatScene.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kVertexColorLoss = "vertex colours";

unsigned ContentOf(const aiMesh &mesh) {
    const auto when = [](bool present, Content content) { return present ? content : 0U; };
    return when(mesh.HasNormals(), kNormals) | when(mesh.HasTangentsAndBitangents(), kTangents) |
           when(mesh.HasTextureCoords(0), kUvs) | when(mesh.HasTextureCoords(1), kMoreUvSets) |
           when(mesh.HasVertexColors(0), kVertexColors) | when(mesh.HasVertexColors(1), kMoreColorSets) |
           when(mesh.HasBones(), kBones) | when(mesh.mNumAnimMeshes > 0, kMorphTargets);
}

unsigned ContentOf(const aiMaterial &material) {
    unsigned content = OpacityOf(material) < 1 ? kOpacity : 0U;
    for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
        if (ViewOf(property->mKey) == _AI_MATKEY_TEXTURE_BASE) {
            const bool diffuse =
                    property->mSemantic == aiTextureType_DIFFUSE || property->mSemantic == aiTextureType_BASE_COLOR;
            content |= diffuse && property->mIndex == 0 ? kDiffuseTextures : kOtherTextures;
        }
    }
    return content;
}

} // namespace

std::vector<std::string_view> LossesOf(const aiScene &scene, unsigned held) {
    unsigned content = (scene.HasAnimations() ? kAnimations : 0U) | (scene.HasCameras() ? kCameras : 0U) |
                       (scene.HasLights() ? kLights : 0U);
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        content |= ContentOf(*mesh);
    }
    for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        content |= ContentOf(*material);
    }
    std::vector<std::string_view> losses;
    const auto check = [&](unsigned kinds, std::string_view what) {
        if ((content & kinds & ~held) != 0) {
            losses.push_back(what);
        }
    };
    check(kNormals, "normals");
    check(kTangents, "tangents");
    check(kUvs | kMoreUvSets, (held & kUvs) != 0 ? "a second UV set" : "texture coordinates");
    check(kVertexColors | kMoreColorSets,
            (held & kVertexColors) != 0 ? "a second set of vertex colours" : kVertexColorLoss);
    check(kDiffuseTextures | kOtherTextures,
            (held & kDiffuseTextures) != 0 ? "textures other than the diffuse one" : "textures");
    check(kOpacity, "opacity");
    check(kBones, "bones; skinned meshes are written in their rest pose");
    check(kMorphTargets, "morph targets");
    check(kAnimations, "animation");
    check(kCameras, "cameras");
    check(kLights, "lights");
    return losses;
}

void WarnOfLosses(const aiScene &scene, unsigned held, Warnings &warnings) {
    for (const std::string_view loss : LossesOf(scene, held)) {
        warnings.Add(
                "the format has no place for ", loss, loss == kVertexColorLoss ? "; each face gets their mean" : "");
    }
}

unsigned PrimitiveTypesOf(const aiMesh &mesh) {
    unsigned types = 0;
    ForEachPrimitive(mesh, [&](Span<const unsigned> corners) { types |= PrimitiveTypeOf(corners.size()); });
    return types;
}

bool HasPolygons(const aiMesh &mesh) {
    const Span<aiFace> faces = FacesOf(mesh);
    return std::any_of(faces.begin(), faces.end(), [](const aiFace &face) { return face.mNumIndices > 2; });
}

FlatScene::FlatScene(const aiScene &scene) : mScene(scene) {
    std::vector<std::pair<const aiNode *, std::size_t>> pending{ { scene.mRootNode, SIZE_MAX } };
    while (!pending.empty()) {
        const auto [node, parent] = pending.back();
        pending.pop_back();
        if (!IsFinite(node->mTransformation)) {
            Fail("the transform of node ", Quote(ViewOf(node->mName)), " is not finite");
        }
        for (const unsigned mesh : SpanOf(node->mMeshes, node->mNumMeshes)) {
            if (mesh >= scene.mNumMeshes) {
                Fail("node ", Quote(ViewOf(node->mName)), " uses mesh ", mesh, ", but the scene has ",
                        scene.mNumMeshes);
            }
        }
        const Matrix local = Widen(node->mTransformation);
        if (mNames.Add(ViewOf(node->mName)) < mNodes.size()) {
            mNames.AddApart(ViewOf(node->mName));
        }
        for (unsigned i = node->mNumChildren; i-- > 0;) {
            pending.emplace_back(node->mChildren[i], mNodes.size());
        }
        mNodes.push_back({ node, parent, parent == SIZE_MAX ? local : mNodes[parent].mWorld * local });
    }
}

std::optional<std::size_t> FlatScene::Find(std::string_view name) const {
    return mNames.Find(name);
}

std::vector<Part> FlatScene::Parts() const {
    std::vector<Part> parts;
    std::vector<std::uint64_t> uses(mScene.mNumMeshes);
    for (std::size_t node = 0; node < mNodes.size(); ++node) {
        for (const unsigned mesh : SpanOf(mNodes[node].mNode->mMeshes, mNodes[node].mNode->mNumMeshes)) {
            if (mScene.mMeshes[mesh]->HasPositions()) {
                parts.push_back({ mScene.mMeshes[mesh], node });
                ++uses[mesh];
            }
        }
    }
    std::uint64_t copied = 0;
    for (std::size_t mesh = 0; mesh < uses.size(); ++mesh) {
        if (uses[mesh] > 1) {
            copied += (uses[mesh] - 1) * (mScene.mMeshes[mesh]->mNumVertices + CornerCountOf(*mScene.mMeshes[mesh]));
        }
    }
    kInstancingLimit.Check(copied);
    return parts;
}

std::vector<const aiMesh *> FlatScene::UndrawnMeshes() const {
    std::vector<bool> drawn(mScene.mNumMeshes);
    for (const PlacedNode &node : mNodes) {
        for (const unsigned mesh : SpanOf(node.mNode->mMeshes, node.mNode->mNumMeshes)) {
            drawn[mesh] = true;
        }
    }
    std::vector<const aiMesh *> undrawn;
    for (std::size_t mesh = 0; mesh < drawn.size(); ++mesh) {
        if (!drawn[mesh] && mScene.mMeshes[mesh]->HasPositions()) {
            undrawn.push_back(mScene.mMeshes[mesh]);
        }
    }
    return undrawn;
}

const aiMaterial &FlatScene::MaterialOf(const aiMesh &mesh) const {
    return mesh.mMaterialIndex < mScene.mNumMaterials ? *mScene.mMaterials[mesh.mMaterialIndex] : mNoMaterial;
}

} // namespace Assimp::Legacy
