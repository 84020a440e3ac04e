// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportMeshes.h"

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Polygons/Normals.h"

#include <utility>

namespace Assimp::Legacy::POD {
namespace {

// A document's materials in the scene.

void SetFloats(aiMaterial &material, const MaterialKey &key, Span<const float> values) {
    SetReals(material, key, std::vector<ai_real>(values.begin(), values.end()));
}

void SetEffectText(aiMaterial &material, const MaterialKey &key, const MaterialKey &bytesKey, const std::string &text) {
    if (!text.empty()) {
        SetText(material, key, text);
    }
    if (GetText(material, key) != text) {
        SetBytes(material, bytesKey, AsBytes(text));
    }
}

void ImportTextureSlots(const Material &source, const Document &document, aiMaterial &material) {
    for (const auto &[tag, type] : kTextureSlots) {
        const auto slot = source.mTextures.find(tag);
        if (slot == source.mTextures.end() || document.mTextures[slot->second].empty()) {
            continue;
        }
        const unsigned index = material.GetTextureCount(type);
        SetText(material, { AI_MATKEY_TEXTURE(static_cast<unsigned>(type), index) }, document.mTextures[slot->second]);
        // In POD a texture stands in for its colour. glTF multiplies the two, so there the colour is white.
        if (tag == Tag::DiffuseTexture) {
            SetFloats(material, { AI_MATKEY_BASE_COLOR }, Float4{ 1, 1, 1, 1 });
        } else if (tag == Tag::EmissiveTexture) {
            SetReals(material, { AI_MATKEY_COLOR_EMISSIVE }, kWhite);
        } else if (tag == Tag::SpecularLevelTexture) {
            SetInteger(material, { AI_MATKEY_POD_SPECULAR_LEVEL_TEXTURE }, static_cast<int>(index));
        }
    }
}

void ImportBlending(const Material &source, aiMaterial &material) {
    SetInteger(material, { AI_MATKEY_POD_FLAGS }, BitCast<int>(source.mFlags));
    SetIntegers(material, { AI_MATKEY_POD_BLEND_MODES }, source.mBlendModes);
    SetFloats(material, { AI_MATKEY_POD_BLEND_COLOR }, source.mBlendColor);
    SetFloats(material, { AI_MATKEY_POD_BLEND_FACTOR }, source.mBlendFactor);
    const int destination = source.mBlendModes[2];
    if ((source.mFlags & kBlendingFlag) != 0 && (destination == kGlOne || destination == kGlOneMinusSourceAlpha)) {
        const aiBlendMode mode = destination == kGlOne ? aiBlendMode_Additive : aiBlendMode_Default;
        SetInteger(material, { AI_MATKEY_BLEND_FUNC }, mode);
        SetText(material, kAlphaModeKey, "BLEND");
    }
}

std::unique_ptr<aiMaterial> ImportMaterial(const Material &source, const Document &document) {
    std::unique_ptr<aiMaterial> material = MakeMaterial(source.mName);
    SetFloats(*material, { AI_MATKEY_COLOR_AMBIENT }, source.mAmbient);
    SetFloats(*material, { AI_MATKEY_COLOR_DIFFUSE }, source.mDiffuse);
    SetFloats(*material, { AI_MATKEY_COLOR_SPECULAR }, source.mSpecular);
    SetReal(*material, { AI_MATKEY_OPACITY }, source.mOpacity);
    SetReal(*material, { AI_MATKEY_SHININESS }, Narrow(double{ source.mShininess } * kShininessScale));
    const bool isPbr = source.mPbr.count(Tag::Metallicity) != 0 || source.mPbr.count(Tag::Roughness) != 0;
    const aiShadingMode classic = source.mShininess > 0 ? aiShadingMode_Phong : aiShadingMode_Gouraud;
    SetInteger(*material, { AI_MATKEY_SHADING_MODEL }, isPbr ? aiShadingMode_PBR_BRDF : classic);
    ImportTextureSlots(source, document, *material);
    ImportBlending(source, *material);
    SetEffectText(*material, { AI_MATKEY_POD_EFFECT_FILE }, kEffectFileBytesKey, source.mEffectFile);
    SetEffectText(*material, { AI_MATKEY_POD_EFFECT_NAME }, kEffectNameBytesKey, source.mEffectName);
    SetBytes(*material, { AI_MATKEY_POD_USER_DATA }, source.mUserData);
    for (const auto &[tag, key] : kPbrKeys) {
        if (const auto values = source.mPbr.find(tag); values != source.mPbr.end()) {
            SetFloats(*material, key, values->second);
        }
    }
    return material;
}

bool NeedsUvs(Tag slot) {
    return slot != Tag::ReflectionTexture && slot != Tag::RefractionTexture;
}

/// The document's materials, once they are in the scene.
class ImportedMaterials {
public:
    /// Adds them in the document's order. The scene must have none yet.
    ImportedMaterials(const Document &document, SceneBuilder &scene) : mDocument(document), mScene(scene) {
        for (const Material &material : document.mMaterials) {
            scene.AddMaterial(ImportMaterial(material, document));
        }
    }

    /// The scene's material for a mesh that has the document's material `index`, or kNone. A mesh without UVs cannot
    /// show a texture, and glTF forbids it one, so it gets a copy of its material without them.
    unsigned For(std::int32_t index, const aiMesh &mesh) {
        if (index == kNone) {
            return mScene.DefaultMaterial();
        }
        const Material &source = mDocument.mMaterials[index];
        const auto needsUvs = [](const auto &slot) { return NeedsUvs(slot.first); };
        if (mesh.HasTextureCoords(0) || std::none_of(source.mTextures.begin(), source.mTextures.end(), needsUvs)) {
            return static_cast<unsigned>(index);
        }
        const auto [copy, isNew] = mUntextured.try_emplace(index);
        if (isNew) {
            Material untextured = source;
            untextured.mTextures.clear();
            std::remove_copy_if(source.mTextures.begin(), source.mTextures.end(),
                    std::inserter(untextured.mTextures, untextured.mTextures.end()), needsUvs);
            std::unique_ptr<aiMaterial> material = ImportMaterial(untextured, mDocument);
            SetInteger(*material, kUntexturedCopyKey, index);
            copy->second = mScene.AddMaterial(std::move(material));
        }
        return copy->second;
    }

private:
    const Document &mDocument;
    SceneBuilder &mScene;
    std::map<std::int32_t, unsigned> mUntextured;
};

// A mesh's bone batches as Assimp's bones.

using WeightsByNode = std::map<std::uint32_t, std::vector<aiVertexWeight>>;

void MakeBones(const ImportedNodes &nodes, const WeightsByNode &weightsByNode, aiMesh &mesh, Warnings &warnings) {
    std::vector<std::unique_ptr<aiBone>> bones;
    for (const auto &[node, weights] : weightsByNode) {
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = nodes.mPending[node]->mName;
        if (const std::optional<Matrix> offset = Inverse(nodes.mBind[node])) {
            bone.mOffsetMatrix = Narrow(*offset);
        } else {
            warnings.Add("bone ", Quote(nodes.mPending[node]->mName),
                    " is scaled to nothing at frame 0, so it has no bind pose");
        }
        std::copy(weights.begin(), weights.end(), Allocate(bone.mWeights, bone.mNumWeights, weights.size()).begin());
    }
    MoveAll(bones, mesh.mBones, mesh.mNumBones);
}

/// Adds the faces, chooses the vertices and makes the bones of the skinned `mesh`, as `node` draws it.
void ImportSkin(
        const Mesh &mesh, const ImportedNodes &nodes, std::size_t node, MeshBuilder &builder, Warnings &warnings) {
    // A vertex's slots mean other bones in each batch, so each batch that uses it gets its own copy.
    struct Copy {
        std::uint32_t mBatch = kNoIndex;
        std::uint32_t mVertex = 0;
    };
    std::vector<Copy> latest(mesh.mVertexCount);
    std::vector<std::uint32_t> sources;
    WeightsByNode weights;
    std::vector<Influence> influences;

    const auto addVertex = [&](std::uint32_t vertex, std::uint32_t batch) {
        influences.clear();
        const std::size_t row = std::size_t{ batch } * mesh.mMaxBonesPerBatch;
        ForEachInfluence(mesh, vertex, [&](double slot, double weight) {
            influences.push_back({ mesh.mBatchBones[row + static_cast<std::size_t>(slot)], weight });
        });
        if (influences.empty()) {
            influences.push_back({ static_cast<std::uint32_t>(node), 1 });
        }
        Normalize(influences);
        latest[vertex] = { batch, static_cast<std::uint32_t>(sources.size()) };
        sources.push_back(vertex);
        for (const Influence &influence : influences) {
            weights[influence.mNode].emplace_back(latest[vertex].mVertex, static_cast<float>(influence.mWeight));
        }
    };
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        builder.AddFace(corners.size(), [&](unsigned corner) {
            if (latest[corners[corner]].mBatch != batch) {
                addVertex(corners[corner], batch);
            }
            return latest[corners[corner]].mVertex;
        });
    });
    builder.ChooseVertices(std::move(sources));
    MakeBones(nodes, weights, builder.Mesh(), warnings);
}

// A document's meshes in the scene.

void FillVectors(MeshBuilder &builder, aiVector3D *&vectors, const Array &array) {
    if (array.mType == DataType::Float && array.mComponents >= 2) {
        builder.Fill(vectors,
                [data = array.mData.data(), stride = array.mStride, flat = array.mComponents == 2](std::size_t vertex) {
                    const std::uint8_t *const at = data + vertex * stride;
                    return aiVector3D(Load<float>(at), Load<float>(at + 4), flat ? 0 : Load<float>(at + 8));
                });
    } else {
        builder.Fill(vectors, [&, element = Element{}](std::size_t vertex) mutable {
            array.Decode(vertex, element);
            return Narrow(Vector(element[0], element[1], element[2]));
        });
    }
}

/// As FillVectors(), for an attribute that a mesh can do without: bad numbers in it are no reason to refuse the file.
void FillExtraVectors(MeshBuilder &builder, aiVector3D *&vectors, const Array &array, Warnings &warnings) {
    if (!array.Exists()) {
        return;
    }
    FillVectors(builder, vectors, array);
    bool bad = false;
    for (aiVector3D &vector : SpanOf(vectors, builder.Mesh().mNumVertices)) {
        if (!IsFinite(vector)) {
            vector = aiVector3D();
            bad = true;
        }
    }
    if (bad) {
        warnings.Add("byte ", array.mOffset, ": normals, tangents or UVs that are not finite are replaced");
    }
}

/// Assimp 5.2 to 6.0 writes a UV set of three components as glTF that is not valid, and real files have such sets.
void MoveThirdComponent(aiMesh &mesh, unsigned from, unsigned to) {
    mesh.mTextureCoords[to] = new aiVector3D[mesh.mNumVertices];
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        mesh.mTextureCoords[to][i].x = std::exchange(mesh.mTextureCoords[from][i].z, 0);
    }
    mesh.mNumUVComponents[from] = mesh.mNumUVComponents[to] = 2;
    mesh.SetTextureCoordsName(to, aiString(Concat(kThirdComponentName, from)));
}

void FillUvs(MeshBuilder &builder, const Mesh &source, Warnings &warnings) {
    aiMesh &mesh = builder.Mesh();
    unsigned set = 0;
    for (const Array &uvs : source.mUvs) {
        if (uvs.Exists() && set == AI_MAX_NUMBER_OF_TEXTURECOORDS) {
            warnings.Add("a UV set is left out, because Assimp holds only ", set);
        } else if (uvs.Exists()) {
            FillExtraVectors(builder, mesh.mTextureCoords[set], uvs, warnings);
            const Span<aiVector3D> values(mesh.mTextureCoords[set], uvs.Width() > 2 ? mesh.mNumVertices : 0);
            mesh.mNumUVComponents[set++] =
                    std::any_of(values.begin(), values.end(), [](const aiVector3D &uv) { return uv.z != 0; }) ? 3 : 2;
        }
    }
    for (unsigned wide = 0; wide < set && set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++wide) {
        if (mesh.mNumUVComponents[wide] == 3) {
            MoveThirdComponent(mesh, wide, set++);
        }
    }
}

/// The value of a colour channel at full strength. Decode() leaves plain integers as they are.
double FullStrengthOf(DataType type) {
    switch (type) {
    case DataType::UInt8:
    case DataType::UByte4: return UINT8_MAX;
    case DataType::Int8: return INT8_MAX;
    case DataType::UInt16: return UINT16_MAX;
    case DataType::Int16: return INT16_MAX;
    default: return 1;
    }
}

void FillColors(MeshBuilder &builder, const Array &colors) {
    const double full = FullStrengthOf(colors.mType);
    builder.Fill(builder.Mesh().mColors[0], [&, element = Element{ 0, 0, 0, full }](std::size_t vertex) mutable {
        colors.Decode(vertex, element);
        const auto channel = [&](std::size_t i) { return ToFloat(element[i] / full); };
        return aiColor4D(channel(0), channel(1), channel(2), channel(3));
    });
}

/// Assimp wants tangents and bitangents both or neither.
void CompleteTangents(aiMesh &mesh, Warnings &warnings) {
    if ((mesh.mTangents == nullptr) == (mesh.mBitangents == nullptr)) {
        return;
    }
    const bool hasTangents = mesh.mTangents != nullptr;
    aiVector3D *&known = hasTangents ? mesh.mTangents : mesh.mBitangents;
    if (mesh.mNormals == nullptr) {
        warnings.Add("a mesh's tangents are left out, because it has neither binormals nor normals to go with them");
        delete[] std::exchange(known, nullptr);
        return;
    }
    aiVector3D *const missing = (hasTangents ? mesh.mBitangents : mesh.mTangents) = new aiVector3D[mesh.mNumVertices];
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        missing[i] = hasTangents ? mesh.mNormals[i] ^ known[i] : known[i] ^ mesh.mNormals[i];
    }
}

void MovePositions(aiMesh &mesh, const Placement &placement, const Mesh &source) {
    for (aiVector3D &position : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
        position = placement.Position(position);
        if (!IsFinite(position)) {
            FailAtByte(source.mPositions.mOffset, "a position overflows when it is transformed");
        }
    }
}

void MoveToWorld(aiMesh &mesh, const Matrix &world, const Mesh &source) {
    const Placement placement(world);
    MovePositions(mesh, placement, source);
    for (aiVector3D &normal : SpanOf(mesh.mNormals, mesh.mNumVertices)) {
        normal = placement.Normal(normal);
    }
    for (aiVector3D *const tangents : { mesh.mTangents, mesh.mBitangents }) {
        for (aiVector3D &tangent : SpanOf(tangents, mesh.mNumVertices)) {
            tangent = placement.Tangent(tangent);
        }
    }
}

/// `skinnedNode` is the node that draws the mesh, if it is to have bones.
std::unique_ptr<aiMesh> MakeMesh(const Mesh &source, const ImportedNodes &nodes,
        const std::optional<std::size_t> &skinnedNode, Warnings &warnings) {
    MeshBuilder builder(source.mFaceCount);
    if (skinnedNode) {
        ImportSkin(source, nodes, *skinnedNode, builder, warnings);
    } else {
        ForEachFace(source, [&, count = source.CornersPerFace()](const Corners &corners) {
            builder.AddFace(count, [&](unsigned corner) { return corners[corner]; });
        });
        builder.KeepVertices(source.mVertexCount);
    }
    aiMesh &mesh = builder.Mesh();
    FillVectors(builder, mesh.mVertices, source.mPositions);
    FillExtraVectors(builder, mesh.mNormals, source.mNormals, warnings);
    FillExtraVectors(builder, mesh.mTangents, source.mTangents, warnings);
    FillExtraVectors(builder, mesh.mBitangents, source.mBinormals, warnings);
    FillUvs(builder, source, warnings);
    if (source.mColors.Exists()) {
        FillColors(builder, source.mColors);
    }
    if (source.mUnpackMatrix) {
        MovePositions(mesh, Placement(ToMatrix(source.mUnpackMatrix->data())), source);
    }
    if (skinnedNode && nodes.mBind[*skinnedNode] != Matrix()) {
        MoveToWorld(mesh, nodes.mBind[*skinnedNode], source);
    }
    RepairNormals(mesh);
    CompleteTangents(mesh, warnings);
    return builder.Finish();
}

} // namespace

void ImportMeshes(const Document &document, const ImportedNodes &nodes, SceneBuilder &scene, Warnings &warnings) {
    ImportedMaterials materials(document, scene);
    const std::vector<bool> used = CheckCopies(document);
    std::map<Variant, unsigned> made;
    for (std::size_t i = 0; i < document.mMeshNodeCount; ++i) {
        const Node &node = document.mNodes[i];
        const Mesh &source = document.mMeshes[node.mIndex];
        if (source.mFaceCount == 0) {
            nodes.mPending[i]->mMetadata.AddText(kEmptyMeshKey, Concat(node.mMaterial));
            continue;
        }
        PendingNode *holder = nodes.mPending[i];
        const auto [variant, isNew] = made.emplace(VariantOf(document, i), 0);
        if (isNew) {
            const std::optional<std::size_t> skinnedNode = source.IsSkinned() ? std::optional(i) : std::nullopt;
            std::unique_ptr<aiMesh> mesh = MakeMesh(source, nodes, skinnedNode, warnings);
            mesh->mName = holder->mName;
            mesh->mMaterialIndex = materials.For(node.mMaterial, *mesh);
            variant->second = scene.AddMesh(std::move(mesh));
        }
        if (source.IsSkinned()) {
            holder->mMetadata.Add(kMaxBonesKey, BitCast<std::int32_t>(source.mMaxBonesPerBatch));
            // The vertices are in world space, so the mesh hangs where the world transform is the identity.
            if (nodes.mMoves[i] || nodes.mBind[i] != Matrix()) {
                holder = &AddHelper(scene, *holder, "_skin");
            }
        }
        holder->mMeshes.push_back(variant->second);
    }
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (!used[i] && document.mMeshes[i].mFaceCount > 0) {
            std::unique_ptr<aiMesh> mesh = MakeMesh(document.mMeshes[i], nodes, std::nullopt, warnings);
            mesh->mMaterialIndex = scene.DefaultMaterial();
            scene.AddMesh(std::move(mesh));
        }
    }
}

} // namespace Assimp::Legacy::POD
