// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Meshes.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/DiffuseUvs.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy {
namespace {

template <class Sets>
bool HasGapInSets(const Sets &sets) {
    return !std::is_partitioned(std::begin(sets), std::end(sets), [](const auto *set) { return set != nullptr; });
}

/// In a copy that Assimp made, the sets after the first gap are still the original's. This takes them out of it.
template <class T>
std::vector<const T *> TakeSetsAfterGap(Span<T *> sets) {
    std::vector<const T *> taken;
    for (T **set = std::find(sets.begin(), sets.end(), nullptr); set != sets.end(); ++set) {
        if (*set != nullptr) {
            taken.push_back(std::exchange(*set, nullptr));
        }
    }
    return taken;
}

template <class T>
void AppendSets(Span<T *> sets, const std::vector<const T *> &more, unsigned vertexCount) {
    T **next = std::find(sets.begin(), sets.end(), nullptr);
    for (const T *set : more) {
        *next = new T[vertexCount];
        std::copy_n(set, vertexCount, *next++);
    }
}

Shared<aiMesh> WithoutGaps(const Shared<aiMesh> &original) {
    const aiMesh &mesh = *original;
    Shared<aiMesh> copy = original;
    aiMesh *const packed = &Writable(copy);
    const Span<aiVector3D *> uvSets(packed->mTextureCoords, AI_MAX_NUMBER_OF_TEXTURECOORDS);
    const Span<aiColor4D *> colorSets(packed->mColors, AI_MAX_NUMBER_OF_COLOR_SETS);
    const std::vector<const aiVector3D *> laterUvs = TakeSetsAfterGap(uvSets);
    const std::vector<const aiColor4D *> laterColors = TakeSetsAfterGap(colorSets);
    AppendSets(uvSets, laterUvs, mesh.mNumVertices);
    AppendSets(colorSets, laterColors, mesh.mNumVertices);
    std::fill_n(packed->mNumUVComponents, uvSets.size(), 0);
    for (unsigned from = 0, to = 0; from < uvSets.size(); ++from) {
        if (mesh.mTextureCoords[from] != nullptr) {
            packed->mNumUVComponents[to++] = mesh.mNumUVComponents[from];
        }
    }
    return copy;
}

/// Assimp's importer negates the angle of KHR_texture_transform and folds a change of origin into its offset. Both are
/// undone here, and the extension's own transform is applied with V running down.
Matrix GltfUvMatrix(const aiUVTransform &stated) {
    const double cosine = std::cos(stated.mRotation);
    const double sine = -std::sin(stated.mRotation);
    const double offsetU = stated.mTranslation.x - stated.mScaling.x * (1 + sine - cosine) / 2;
    const double offsetV = stated.mScaling.y * (sine + cosine - 3) / 2 + 1 - stated.mTranslation.y;
    const Matrix flipV = UvMatrix({ 1, -1 }, 0, 0, 1);
    return flipV * UvMatrix(stated.mScaling, stated.mRotation, offsetU, offsetV) * flipV;
}

/// Where one picture lies on a mesh.
struct Placing {
    unsigned mSet;
    Matrix mMatrix;

    bool operator==(const Placing &other) const { return mSet == other.mSet && mMatrix == other.mMatrix; }
};

Matrix UvMatrixAsMeant(const aiMaterial &material, const MaterialKey &picture, SourceFormat format) {
    const std::optional<aiUVTransform> stated = UvTransformOf(material, picture);
    if (!stated) {
        return {};
    }
    // The importers of FBX and Collada pass on the file's degrees.
    const bool inDegrees = format == SourceFormat::Fbx || format == SourceFormat::Collada;
    const Matrix matrix = format == SourceFormat::Gltf2 ? GltfUvMatrix(*stated) :
                                                          UvMatrixOf(*stated, inDegrees ? kRadiansPerDegree : 1);
    return IsFinite(Narrow(matrix)) ? matrix : Matrix();
}

bool IsDiffuse(const MaterialKey &picture) {
    return picture.mIndex == 0 && (picture.mType == aiTextureType_DIFFUSE || picture.mType == aiTextureType_BASE_COLOR);
}

/// For each material, the meshes with UVs that have it.
std::vector<std::vector<Shared<aiMesh> *>> MappedMeshesOf(Draft &draft) {
    std::vector<std::vector<Shared<aiMesh> *>> users(draft.mMaterials.size());
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->HasTextureCoords(0)) {
            users[mesh->mMaterialIndex].push_back(&mesh);
        }
    }
    return users;
}

/// Points each picture at a set, and returns what each set is to hold. The first picture on a set keeps it.
std::map<unsigned, Placing> ChooseSets(aiMaterial &material, unsigned setCount, SourceFormat format) {
    std::vector<MaterialKey> pictures = TextureKeysOf(material);
    std::stable_partition(pictures.begin(), pictures.end(), IsDiffuse);
    std::map<unsigned, Placing> sets;
    unsigned nextFree = setCount;
    for (const MaterialKey &picture : pictures) {
        const unsigned named = UvSetOf(material, picture);
        const Placing placing{ named < setCount ? named : 0, UvMatrixAsMeant(material, picture, format) };
        auto set = std::find_if(sets.begin(), sets.end(), [&](const auto &entry) { return entry.second == placing; });
        if (set == sets.end()) {
            const bool needsOwn = sets.count(placing.mSet) != 0 && nextFree < AI_MAX_NUMBER_OF_TEXTURECOORDS;
            set = sets.emplace(needsOwn ? nextFree++ : placing.mSet, placing).first;
        }
        material.RemoveProperty(AI_MATKEY_UVTRANSFORM(picture.mType, picture.mIndex));
        SetInteger(material, { AI_MATKEY_UVWSRC(picture.mType, picture.mIndex) }, static_cast<int>(set->first));
    }
    return sets;
}

void FillSets(Shared<aiMesh> &mesh, const std::map<unsigned, Placing> &sets) {
    const Shared<aiMesh> old = mesh;
    aiMesh &placed = Writable(mesh);
    for (unsigned set = 0; set <= sets.rbegin()->first; ++set) {
        const Placing placing = sets.count(set) != 0 ? sets.at(set) : Placing{ set, {} };
        const unsigned source = old->HasTextureCoords(placing.mSet) ? placing.mSet : 0;
        delete[] std::exchange(placed.mTextureCoords[set], new aiVector3D[old->mNumVertices]);
        placed.mNumUVComponents[set] = old->mNumUVComponents[source];
        for (unsigned vertex = 0; vertex < old->mNumVertices; ++vertex) {
            placed.mTextureCoords[set][vertex] = Narrow(placing.mMatrix * Widen(old->mTextureCoords[source][vertex]));
        }
    }
}

bool IsMorphedAtRest(const aiMesh &mesh) {
    const Span<aiAnimMesh *> targets = SpanOf(mesh.mAnimMeshes, mesh.mNumAnimMeshes);
    return std::any_of(
            targets.begin(), targets.end(), [](const aiAnimMesh *target) { return ToFloat(target->mWeight) != 0; });
}

} // namespace

void CloseGapsInSets(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->mNumVertices > 0 && (HasGapInSets(mesh->mTextureCoords) || HasGapInSets(mesh->mColors))) {
            mesh = WithoutGaps(mesh);
        }
    }
}

unsigned UvSetOf(const aiMaterial &material, const MaterialKey &picture) {
    return static_cast<unsigned>(
            std::max(GetInteger(material, { AI_MATKEY_UVWSRC(picture.mType, picture.mIndex) }).value_or(0), 0));
}

void ApplyUvTransforms(Draft &draft, SourceFormat format) {
    const std::vector<std::vector<Shared<aiMesh> *>> users = MappedMeshesOf(draft);
    for (std::size_t index = 0; index < users.size(); ++index) {
        Shared<aiMaterial> &material = draft.mMaterials[index];
        const std::vector<MaterialKey> pictures = TextureKeysOf(*material);
        const auto isMoved = [&](const MaterialKey &picture) {
            return UvMatrixAsMeant(*material, picture, format) != Matrix();
        };
        if (std::none_of(pictures.begin(), pictures.end(), isMoved)) {
            continue;
        }
        unsigned setCount = 1;
        for (const Shared<aiMesh> *mesh : users[index]) {
            setCount = std::max(setCount, (*mesh)->GetNumUVChannels());
        }
        const std::map<unsigned, Placing> sets = ChooseSets(Writable(material), setCount, format);
        for (Shared<aiMesh> *mesh : users[index]) {
            FillSets(*mesh, sets);
        }
    }
}

void PutDiffuseUvsFirst(Draft &draft) {
    const std::vector<std::vector<Shared<aiMesh> *>> users = MappedMeshesOf(draft);
    for (std::size_t index = 0; index < users.size(); ++index) {
        const std::vector<MaterialKey> pictures = TextureKeysOf(*draft.mMaterials[index]);
        const auto diffuse = std::find_if(pictures.begin(), pictures.end(), IsDiffuse);
        const unsigned set = diffuse != pictures.end() ? UvSetOf(*draft.mMaterials[index], *diffuse) : 0;
        if (set == 0) {
            continue;
        }
        aiMaterial &material = Writable(draft.mMaterials[index]);
        for (const MaterialKey &picture : pictures) {
            const unsigned own = UvSetOf(material, picture);
            const unsigned swapped = own == set ? 0 : (own == 0 ? set : own);
            SetInteger(material, { AI_MATKEY_UVWSRC(picture.mType, picture.mIndex) }, static_cast<int>(swapped));
        }
        for (Shared<aiMesh> *user : users[index]) {
            if ((*user)->HasTextureCoords(set)) {
                aiMesh &mesh = Writable(*user);
                std::swap(mesh.mTextureCoords[0], mesh.mTextureCoords[set]);
                std::swap(mesh.mNumUVComponents[0], mesh.mNumUVComponents[set]);
            }
        }
    }
}

void ApplyMorphWeights(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (!IsMorphedAtRest(*mesh)) {
            continue;
        }
        const Shared<aiMesh> base = mesh;
        aiMesh &morphed = Writable(mesh);
        for (aiAnimMesh *const target : SpanOf(morphed.mAnimMeshes, morphed.mNumAnimMeshes)) {
            const double weight = ToFloat(std::exchange(target->mWeight, 0));
            const auto blend = [&](aiVector3D *sum, const aiVector3D *from, const aiVector3D *to) {
                const unsigned count =
                        from != nullptr && to != nullptr ? std::min(base->mNumVertices, target->mNumVertices) : 0;
                for (unsigned vertex = 0; vertex < count; ++vertex) {
                    sum[vertex] = Narrow(Widen(sum[vertex]) + (Widen(to[vertex]) - Widen(from[vertex])) * weight);
                }
            };
            blend(morphed.mVertices, base->mVertices, target->mVertices);
            blend(morphed.mNormals, base->mNormals, target->mNormals);
        }
        RepairNormals(morphed);
        if (!std::all_of(morphed.mVertices, morphed.mVertices + morphed.mNumVertices, IsFinite<ai_real>)) {
            Fail("mesh ", Quote(ViewOf(morphed.mName)), " has a position that is not finite once it is morphed");
        }
    }
}

void ClearMorphWeights(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (IsMorphedAtRest(*mesh)) {
            const aiMesh &cleared = Writable(mesh);
            for (aiAnimMesh *const target : SpanOf(cleared.mAnimMeshes, cleared.mNumAnimMeshes)) {
                target->mWeight = 0;
            }
        }
    }
}

} // namespace Assimp::Legacy
