// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportMeshes.h"

#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/File/PODMeshVariants.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODImportSkin.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy::POD {
namespace {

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

void ImportMeshes(const Document &document, const ImportedNodes &nodes, ImportedMaterials materials,
        SceneBuilder &scene, Warnings &warnings) {
    const std::vector<bool> used = CheckCopies(document);
    std::map<Variant, unsigned> made;
    for (std::size_t i = 0; i < document.mMeshNodeCount; ++i) {
        const Node &node = document.mNodes[i];
        const Mesh &source = document.mMeshes[node.mIndex];
        if (source.mFaceCount == 0) {
            nodes.mDrafts[i]->mMetadata.AddText(kEmptyMeshKey, Concat(node.mMaterial));
            continue;
        }
        NodeDraft *holder = nodes.mDrafts[i];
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
