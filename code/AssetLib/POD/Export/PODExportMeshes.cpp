// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportMeshes.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Polygons/FaceCutter.h"

#include <numeric>
#include <utility>

namespace Assimp::Legacy::POD {
namespace {

// Sorts a skin's faces into batches of few bones.

using InfluenceLists = std::vector<std::vector<Influence>>;
using BoneSet = std::vector<std::uint32_t>; // Sorted.

struct Batch {
    BoneSet mBones;
    std::vector<std::size_t> mFaces;

    bool TryToAdd(std::size_t face, const BoneSet &bones, std::size_t cap) {
        std::size_t size = mBones.size();
        for (const std::uint32_t bone : bones) {
            if (!std::binary_search(mBones.begin(), mBones.end(), bone) && ++size > cap) {
                return false;
            }
        }
        for (const std::uint32_t bone : bones) {
            if (const auto place = std::lower_bound(mBones.begin(), mBones.end(), bone);
                    place == mBones.end() || *place != bone) {
                mBones.insert(place, bone);
            }
        }
        mFaces.push_back(face);
        return true;
    }
};

InfluenceLists InfluencesOf(const BoundUse &use, Job &job) {
    const std::optional<int> cap = job.Number(kMaxWeightsOption);
    const std::size_t most = cap ? static_cast<std::size_t>(*cap) : kMostComponents;
    InfluenceLists lists(use.mMesh->mNumVertices);
    for (std::size_t i = 0; i < use.mBoneNodes.size(); ++i) {
        const aiBone &bone = *use.mMesh->mBones[i];
        for (const aiVertexWeight &weight : SpanOf(bone.mWeights, use.mBoneNodes[i] != kNone ? bone.mNumWeights : 0)) {
            if (ToFloat(weight.mWeight) > 0) {
                lists[weight.mVertexId].push_back(
                        { static_cast<std::uint32_t>(use.mBoneNodes[i]), ToFloat(weight.mWeight) });
            }
        }
    }
    for (std::vector<Influence> &list : lists) {
        if (list.empty()) {
            list.push_back({ static_cast<std::uint32_t>(use.mOwner), 1 });
        }
        Normalize(list);
        if (list.size() > most) {
            if (!cap) {
                job.Log().Add("a vertex has more than ", most, " bones; the lightest are left out");
            }
            std::stable_sort(list.begin(), list.end(),
                    [](const Influence &a, const Influence &b) { return a.mWeight > b.mWeight; });
            list.resize(most);
            Normalize(list);
        }
    }
    return lists;
}

BoneSet BonesOf(Span<const std::uint32_t> face, const InfluenceLists &influences) {
    BoneSet bones;
    for (const std::uint32_t vertex : face) {
        for (const Influence &influence : influences[vertex]) {
            bones.push_back(influence.mNode);
        }
    }
    std::sort(bones.begin(), bones.end());
    bones.erase(std::unique(bones.begin(), bones.end()), bones.end());
    return bones;
}

/// The option; else what the imported file had, which its game's shaders are sized for, unless a face now needs more.
std::size_t BoneCapFor(Job &job, const BoundUse &use, std::size_t mostInOneFace) {
    if (const std::optional<int> option = job.Number(kMaxBonesOption)) {
        if (mostInOneFace > static_cast<std::size_t>(*option)) {
            Fail(kMaxBonesOption.mName, " is ", *option, ", but a face of mesh ", Quote(ViewOf(use.mMesh->mName)),
                    " needs ", mostInOneFace, " bones");
        }
        return static_cast<std::size_t>(*option);
    }
    const std::int32_t noted = use.mBonesPerBatch.value_or(kMostBonesPerBatch);
    return std::max(mostInOneFace, static_cast<std::size_t>(std::clamp(noted, 1, kMostBonesPerBatch)));
}

/// Each face joins the first batch with room for its bones. Only the latest few stay open, to keep the work linear.
/// Faces that are in batch order already stay as they are.
std::vector<Batch> SortIntoBatches(
        std::size_t faceCount, const std::function<BoneSet(std::size_t)> &bonesOf, std::size_t cap) {
    constexpr std::size_t kOpenBatches = 32;
    std::vector<Batch> batches;
    std::size_t firstOpen = 0;
    for (std::size_t face = 0; face < faceCount; ++face) {
        const BoneSet bones = bonesOf(face);
        for (std::size_t i = firstOpen;; ++i) {
            if (i == batches.size()) {
                firstOpen = i - i % kOpenBatches;
                batches.emplace_back();
            }
            if (batches[i].TryToAdd(face, bones, cap)) {
                break;
            }
        }
    }
    return batches;
}

void AddBatchedVertex(
        SortedFaces &result, std::uint32_t source, const std::vector<Influence> &influences, const BoneSet &bones) {
    result.mSources.push_back(source);
    for (const Influence &influence : influences) {
        result.mSlots.push_back(static_cast<std::uint8_t>(
                std::lower_bound(bones.begin(), bones.end(), influence.mNode) - bones.begin()));
        result.mWeights.push_back(static_cast<float>(influence.mWeight));
    }
    result.mSlots.resize(result.mSources.size() * result.mInfluenceCount);
    result.mWeights.resize(result.mSlots.size());
}

/// Reorders the faces, and renumbers their corners.
void MakeBatches(const BoundUse &use, Job &job, SortedFaces &result) {
    Mesh &mesh = result.mMesh;
    std::vector<std::uint32_t> &corners = result.mCorners;
    const InfluenceLists influences = InfluencesOf(use, job);
    const std::vector<std::uint32_t> unsorted = std::exchange(corners, {});
    const auto cornersOf = [&](std::size_t face) { return SpanOf(&unsorted[3 * face], 3); };
    const auto bonesOf = [&](std::size_t face) { return BonesOf(cornersOf(face), influences); };
    std::size_t mostInOneFace = 0;
    for (std::size_t face = 0; face < mesh.mFaceCount; ++face) {
        mostInOneFace = std::max(mostInOneFace, bonesOf(face).size());
    }
    for (const std::uint32_t vertex : unsorted) {
        result.mInfluenceCount = std::max(result.mInfluenceCount, influences[vertex].size());
    }
    const std::vector<Batch> batches = SortIntoBatches(mesh.mFaceCount, bonesOf, BoneCapFor(job, use, mostInOneFace));
    for (const Batch &batch : batches) {
        mesh.mMaxBonesPerBatch = std::max(mesh.mMaxBonesPerBatch, static_cast<std::uint32_t>(batch.mBones.size()));
    }
    std::vector<std::uint32_t> latest(use.mMesh->mNumVertices, kNoIndex);
    for (const Batch &batch : batches) {
        mesh.mBatchOffsets.push_back(static_cast<std::uint32_t>(corners.size() / 3));
        mesh.mBatchBoneCounts.push_back(static_cast<std::uint32_t>(batch.mBones.size()));
        mesh.mBatchBones.insert(mesh.mBatchBones.end(), batch.mBones.begin(), batch.mBones.end());
        mesh.mBatchBones.resize(mesh.mBatchOffsets.size() * mesh.mMaxBonesPerBatch);
        const std::size_t firstOfBatch = result.mSources.size();
        for (const std::size_t face : batch.mFaces) {
            for (const std::uint32_t vertex : cornersOf(face)) {
                if (latest[vertex] == kNoIndex || latest[vertex] < firstOfBatch) {
                    latest[vertex] = static_cast<std::uint32_t>(result.mSources.size());
                    AddBatchedVertex(result, vertex, influences[vertex], batch.mBones);
                }
                corners.push_back(latest[vertex]);
            }
        }
    }
    mesh.mVertexCount = static_cast<std::uint32_t>(result.mSources.size());
}

// Turns the meshes in use into POD's.

template <class Values>
void StoreElement(std::uint8_t *out, DataType type, unsigned width, const Values &values) {
    for (unsigned i = 0; i < width; ++i) {
        if (type == DataType::Float) {
            out = Store(out, ToFloat(values[i]));
        } else {
            *out++ = type == DataType::UInt8 ? static_cast<std::uint8_t>(values[i]) : ToByte(values[i]);
        }
    }
}

template <class Index>
Array EncodeIndices(const std::vector<std::uint32_t> &corners, DataType type, std::vector<Buffer> &storage) {
    std::uint8_t *out = storage.emplace_back().Extend(corners.size() * sizeof(Index));
    for (const std::uint32_t corner : corners) {
        out = Store(out, static_cast<Index>(corner));
    }
    return { type, 1, sizeof(Index), storage.back() };
}

/// All that is written of a mesh, to compare by.
struct MeshContent {
    std::vector<std::uint32_t> mLayout;
    std::string_view mVertices;
    std::string_view mIndices;

    bool operator==(const MeshContent &other) const {
        return mLayout == other.mLayout && mVertices == other.mVertices && mIndices == other.mIndices;
    }
};

struct HashContent {
    std::size_t operator()(const MeshContent &content) const {
        const std::hash<std::string_view> hash;
        const auto mix = [](std::size_t sum, std::size_t term) { return 1000003 * sum + term; };
        return std::accumulate(content.mLayout.begin(), content.mLayout.end(),
                mix(hash(content.mVertices), hash(content.mIndices)), mix);
    }
};

MeshContent ContentOf(const Mesh &mesh) {
    std::vector<std::uint32_t> layout{ static_cast<std::uint32_t>(mesh.mPrimitive), mesh.mVertexCount, mesh.mFaceCount,
        static_cast<std::uint32_t>(mesh.mBatchOffsets.size()) };
    ForEachArray(mesh, [&](Attribute attribute, const Array &array) {
        layout.insert(layout.end(),
                { static_cast<std::uint32_t>(attribute), static_cast<std::uint32_t>(array.mType), array.mComponents });
    });
    layout.insert(layout.end(), mesh.mBatchOffsets.begin(), mesh.mBatchOffsets.end());
    layout.insert(layout.end(), mesh.mBatchBones.begin(), mesh.mBatchBones.end());
    return { std::move(layout), AsText(mesh.mInterleaved), AsText(mesh.mIndices.mData) };
}

void Renumber(BoundUse &use, const NodeOrder &order) {
    use.mNode = order.PlaceOf(use.mNode);
    use.mOwner = order.PlaceOf(use.mOwner);
    for (std::int32_t &bone : use.mBoneNodes) {
        bone = order.PlaceOf(bone);
    }
}

} // namespace

std::vector<unsigned> CornerCountsOf(const aiMesh &mesh) {
    const unsigned types = mesh.HasPositions() ? PrimitiveTypesOf(mesh) : 0;
    std::vector<unsigned> counts;
    for (const unsigned corners : { 3U, 2U, 1U }) {
        if ((types & (PrimitiveTypeOf(corners) | (corners == 3 ? PrimitiveTypeOf(4) : 0))) != 0) {
            counts.push_back(corners);
        }
    }
    return counts;
}

std::shared_ptr<const DiffuseUvs> OtherUvsOf(const aiScene &scene, const aiMesh &mesh) {
    auto uvs = std::make_shared<const DiffuseUvs>(mesh, MaterialOf(scene, mesh));
    return uvs->Set() != 0 || uvs->IsTransformed() ? uvs : nullptr;
}

std::vector<MeshUse> PlaceMeshes(
        const aiScene &scene, const FlatScene &flat, const std::vector<std::int32_t> &materials, NodeTree &tree) {
    std::vector<MeshUse> uses;
    std::vector<std::vector<unsigned>> pieces;
    std::vector<std::shared_ptr<const DiffuseUvs>> uvs;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        uvs.push_back(OtherUvsOf(scene, *mesh));
        pieces.push_back(CornerCountsOf(*mesh));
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
        for (const unsigned corners : CornerCountsOf(*mesh)) {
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

SortedFaces SortFaces(const BoundUse &use, Job &job) {
    SortedFaces faces;
    ReserveLarge(faces.mCorners, 3 * std::size_t{ use.mMesh->mNumFaces });
    ForEachCutFace(*use.mMesh, 3, [&](Span<const unsigned> face) {
        for (std::size_t i = 0; face.size() == use.mCornersPerFace && i < 3; ++i) {
            faces.mCorners.push_back(face[std::min(i, face.size() - 1)]);
        }
    });
    Mesh &mesh = faces.mMesh;
    mesh.mPadded = use.mCornersPerFace < 3;
    mesh.mPrimitive = mesh.mPadded ? static_cast<Primitive>(use.mCornersPerFace) : Primitive::Triangles;
    mesh.mFaceCount = static_cast<std::uint32_t>(faces.mCorners.size() / 3);
    mesh.mVertexCount = use.mMesh->mNumVertices;
    if (use.IsSkinned()) {
        MakeBatches(use, job, faces);
    }
    return faces;
}

std::vector<UvSet> UvSetsOf(const MeshUse &use) {
    const aiMesh &source = *use.mMesh;
    std::array<const aiVector3D *, AI_MAX_NUMBER_OF_TEXTURECOORDS> thirds{};
    std::vector<unsigned> sets;
    for (unsigned set = 0; source.HasTextureCoords(set); ++set) {
        const std::string_view name = source.HasTextureCoordsName(set) ? ViewOf(*source.GetTextureCoordsName(set)) : "";
        std::optional<unsigned> owner;
        if (StartsWith(name, kThirdComponentName)) {
            owner = ParseNumber<unsigned>(name.substr(kThirdComponentName.size()));
        }
        if (owner && *owner < sets.size()) {
            thirds[sets[*owner]] = source.mTextureCoords[set];
        } else {
            sets.push_back(set);
        }
    }
    const DiffuseUvs *const diffuse = use.mDiffuseUvs.get();
    const auto isDiffuse = [&](unsigned set) { return diffuse != nullptr && set == diffuse->Set(); };
    std::stable_partition(sets.begin(), sets.end(), isDiffuse);
    std::vector<UvSet> result;
    for (const unsigned set : sets) {
        UvSet uvs{ isDiffuse(set) ? diffuse->Values().data() : source.mTextureCoords[set], thirds[set] };
        const bool mayBeDeep = thirds[set] != nullptr || source.mNumUVComponents[set] == 3;
        for (std::size_t vertex = 0; mayBeDeep && vertex < source.mNumVertices; ++vertex) {
            uvs.mWidth = ToFloat(uvs.At(vertex).z) != 0 ? 3 : uvs.mWidth;
        }
        result.push_back(uvs);
    }
    return result;
}

DataType TypeOfColors(const aiMesh &mesh) {
    const auto isByte = [](double value) { return static_cast<float>(ToByte(value) / 255.0) == ToFloat(value); };
    const auto isBytes = [&](const aiColor4D &c) { return isByte(c.r) && isByte(c.g) && isByte(c.b) && isByte(c.a); };
    const bool allBytes = std::all_of(mesh.mColors[0], mesh.mColors[0] + mesh.mNumVertices, isBytes);
    return allBytes ? DataType::UInt8Normalized : DataType::Float;
}

Mesh EncodeMesh(const BoundUse &use, const SortedFaces &faces, std::vector<Buffer> &storage) {
    Mesh mesh = faces.mMesh;
    std::size_t stride = 0;
    // Each writes one attribute of all vertices, once the size of a vertex is known.
    std::vector<std::function<void(std::uint8_t *)>> writers;
    ForEachAttribute(use, faces, [&](Attribute attribute, DataType type, unsigned width, auto valuesAt) {
        const Array &array = AddArray(mesh, attribute) = { type, width, 0, {}, stride };
        writers.emplace_back([=, &stride, offset = stride, count = mesh.mVertexCount](std::uint8_t *first) {
            for (std::size_t vertex = 0; vertex < count; ++vertex) {
                StoreElement(first + vertex * stride + offset, type, width, valuesAt(vertex));
            }
        });
        stride += (array.ElementSize() + 3) / 4 * 4;
    });
    std::uint8_t *const first = storage.emplace_back().Extend(mesh.mVertexCount * stride);
    std::fill_n(first, storage.back().size(), 0);
    for (const auto &write : writers) {
        write(first);
    }
    mesh.mInterleaved = storage.back();
    ForEachArray(mesh, [&](Attribute, Array &array) {
        array.mStride = static_cast<std::uint32_t>(stride);
        array.mData = mesh.mInterleaved.From(array.mOffset);
    });
    mesh.mIndices = mesh.mVertexCount <= UINT16_MAX ?
                            EncodeIndices<std::uint16_t>(faces.mCorners, DataType::UInt16, storage) :
                            EncodeIndices<std::uint32_t>(faces.mCorners, DataType::UInt32, storage);
    return mesh;
}

EncodedMeshes EncodeMeshes(std::vector<BoundUse> bound, const NodeOrder &order, Job &job) {
    // In the order of their nodes, each of which has at most one, and then those without a node.
    std::vector<const BoundUse *> uses(order.mPlaces.size());
    for (BoundUse &use : bound) {
        Renumber(use, order);
        (use.mNode != kNone ? uses[use.mNode] : uses.emplace_back()) = &use;
    }
    uses.erase(std::remove(uses.begin(), uses.end(), nullptr), uses.end());
    EncodedMeshes result;
    RowSet<std::uintptr_t, 3> sources;
    std::vector<std::int32_t> meshOfSource;
    // One mesh under two materials is two aiMeshes, and here becomes one again.
    NumberedSet<MeshContent, HashContent> contents;
    for (const BoundUse *use : uses) {
        const auto skinnedNode = static_cast<std::uintptr_t>(use->IsSkinned() ? use->mNode : kNone);
        const std::uint32_t source =
                sources.Add({ reinterpret_cast<std::uintptr_t>(use->mMesh), use->mCornersPerFace, skinnedNode });
        if (source == meshOfSource.size()) {
            Mesh mesh = EncodeMesh(*use, SortFaces(*use, job), result.mStorage);
            const std::uint32_t content = contents.Add(ContentOf(mesh));
            if (content == result.mMeshes.size()) {
                result.mMeshes.push_back(std::move(mesh));
            }
            meshOfSource.push_back(static_cast<std::int32_t>(content));
        }
        if (use->mNode != kNone) {
            result.mNodes.push_back({ use->mNode, meshOfSource[source], use->mMaterial });
        }
    }
    return result;
}

} // namespace Assimp::Legacy::POD
