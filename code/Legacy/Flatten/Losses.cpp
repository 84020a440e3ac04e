// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/Losses.h"

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kVertexColorLoss = "vertex colours";

/// Whether it has normals that say more than its faces do.
bool IsSmooth(const aiMesh &mesh) {
    constexpr double kSameDirection = 0.9999;
    for (const aiFace &face : SpanOf(mesh.mFaces, mesh.HasNormals() ? mesh.mNumFaces : 0)) {
        const auto at = [&](unsigned corner) { return Widen(mesh.mVertices[face.mIndices[corner]]); };
        const Vector front = face.mNumIndices < 3 ? Vector() : (at(1) - at(0)) ^ (at(2) - at(0));
        for (const unsigned vertex : SpanOf(face.mIndices, face.mNumIndices)) {
            const Vector normal = Widen(mesh.mNormals[vertex]);
            if (face.mNumIndices < 3 || front * normal < kSameDirection * front.Length() * normal.Length()) {
                return true;
            }
        }
    }
    return false;
}

unsigned ContentOf(const aiMesh &mesh) {
    const auto when = [](bool present, Content content) { return present ? content : 0U; };
    return when(mesh.HasTangentsAndBitangents(), kTangents) | when(mesh.HasTextureCoords(0), kUvs) |
           when(mesh.HasTextureCoords(1), kMoreUvSets) | when(mesh.HasVertexColors(0), kVertexColors) |
           when(mesh.HasVertexColors(1), kMoreColorSets) | when(mesh.HasBones(), kBones) |
           when(mesh.mNumAnimMeshes > 0, kMorphTargets);
}

unsigned ContentOf(const aiMaterial &material) {
    unsigned content = OpacityOf(material) < 1 ? kOpacity : 0U;
    for (const MaterialKey &key : TextureKeysOf(material)) {
        const bool diffuse = key.mType == aiTextureType_DIFFUSE || key.mType == aiTextureType_BASE_COLOR;
        content |= diffuse && key.mIndex == 0 ? kDiffuseTextures : kOtherTextures;
    }
    for (const MaterialKey &layer :
            { MaterialKey{ AI_MATKEY_CLEARCOAT_FACTOR }, MaterialKey{ AI_MATKEY_SHEEN_COLOR_FACTOR },
                    MaterialKey{ AI_MATKEY_TRANSMISSION_FACTOR }, MaterialKey{ AI_MATKEY_VOLUME_THICKNESS_FACTOR } }) {
        content |= GetReal(material, layer) > 0 ? kMaterialLayers : 0U;
    }
    return content;
}

bool NeedsWrapMode(const aiMesh &mesh, const aiMaterial &material) {
    constexpr auto kRounding = ai_real(1e-3);
    for (const MaterialKey &picture : TextureKeysOf(material)) {
        const auto number = [&](const char *name) {
            return GetInteger(material, { name, picture.mType, picture.mIndex }).value_or(0);
        };
        const auto set = static_cast<unsigned>(number(_AI_MATKEY_UVWSRC_BASE));
        const bool holdsU = number(_AI_MATKEY_MAPPINGMODE_U_BASE) != aiTextureMapMode_Wrap;
        const bool holdsV = number(_AI_MATKEY_MAPPINGMODE_V_BASE) != aiTextureMapMode_Wrap;
        const auto isOutside = [&](ai_real place) { return place < -kRounding || place > 1 + kRounding; };
        const auto leaves = [&](const aiVector3D &uv) {
            return (holdsU && isOutside(uv.x)) || (holdsV && isOutside(uv.y));
        };
        if ((holdsU || holdsV) && mesh.HasTextureCoords(set) &&
                std::any_of(mesh.mTextureCoords[set], mesh.mTextureCoords[set] + mesh.mNumVertices, leaves)) {
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<std::string_view> LossesOf(const aiScene &scene, unsigned held) {
    unsigned content = (scene.HasAnimations() ? kAnimations : 0U) | (scene.HasCameras() ? kCameras : 0U) |
                       (scene.HasLights() ? kLights : 0U);
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        content |= ContentOf(*mesh) | (NeedsWrapMode(*mesh, MaterialOf(scene, *mesh)) ? kWrapModes : 0U);
        content |= (held & kNormals) == 0 && IsSmooth(*mesh) ? kNormals : 0U;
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
    check((held & kDiffuseTextures) != 0 ? kWrapModes : 0U, "wrap modes; pictures that clamp or mirror will repeat");
    check(kMaterialLayers, "clearcoat, sheen, transmission and volume");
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

} // namespace Assimp::Legacy
