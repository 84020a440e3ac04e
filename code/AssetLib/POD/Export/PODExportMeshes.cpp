// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportMeshes.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Polygons/FaceCutter.h"
#include "Legacy/Polygons/Normals.h"

#include <numeric>
#include <utility>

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
    const std::int32_t noted = FindInteger(use.mOwnerMetadata, kMaxBonesKey).value_or(kMostBonesPerBatch);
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
        Batches &result, std::uint32_t source, const std::vector<Influence> &influences, const BoneSet &bones) {
    result.mSources.push_back(source);
    for (const Influence &influence : influences) {
        result.mSlots.push_back(static_cast<std::uint8_t>(
                std::lower_bound(bones.begin(), bones.end(), influence.mNode) - bones.begin()));
        result.mWeights.push_back(static_cast<float>(influence.mWeight));
    }
    result.mSlots.resize(result.mSources.size() * result.mInfluenceCount);
    result.mWeights.resize(result.mSlots.size());
}

// A mesh's vertices as POD's interleaved data.

/// Takes the attributes one by one, and writes them once the size of a vertex is known.
class Interleaver {
public:
    Interleaver(std::size_t vertexCount, Span<const std::uint32_t> sources) :
            mVertexCount(vertexCount), mSources(sources) {}

    /// `write` gets a place to write to, a vertex's number in the aiMesh, and its number in the file.
    template <class Write>
    void Add(Array &array, DataType type, std::size_t components, Write write) {
        array = { type, static_cast<std::uint32_t>(components), 0, {}, mStride };
        mStride += (array.ElementSize() + 3) / 4 * 4;
        mColumns.emplace_back([this, &array, write](std::uint8_t *first) {
            array.mStride = static_cast<std::uint32_t>(mStride);
            for (std::size_t vertex = 0; vertex < mVertexCount; ++vertex) {
                write(first + vertex * mStride + array.mOffset, mSources.empty() ? vertex : mSources[vertex], vertex);
            }
        });
    }

    /// `valueOf` gets a vertex's number in the aiMesh.
    template <class ValueOf>
    void AddFloats(Array &array, unsigned components, ValueOf valueOf) {
        Add(array, DataType::Float, components, [=](std::uint8_t *out, std::size_t source, std::size_t) {
            const auto value = valueOf(source);
            for (unsigned i = 0; i < components; ++i) {
                out = Store(out, ToFloat(value[i]));
            }
        });
    }

    Buffer Finish() const {
        Buffer data;
        std::uint8_t *const first = data.Extend(mVertexCount * mStride);
        std::fill_n(first, data.size(), 0);
        for (const auto &column : mColumns) {
            column(first);
        }
        return data;
    }

private:
    std::size_t mVertexCount;
    Span<const std::uint32_t> mSources;
    std::size_t mStride = 0;
    std::vector<std::function<void(std::uint8_t *)>> mColumns;
};

void AddUvs(Interleaver &vertices, const MeshUse &use, Mesh &mesh) {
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
    mesh.mUvs.resize(sets.size());
    for (std::size_t i = 0; i < sets.size(); ++i) {
        const Span<const aiVector3D> own(source.mTextureCoords[sets[i]], source.mNumVertices);
        const Span<const aiVector3D> uvs = isDiffuse(sets[i]) ? diffuse->Values() : own;
        const auto uvOf = [uvs, third = thirds[sets[i]]](std::size_t vertex) {
            return aiVector3D(uvs[vertex].x, uvs[vertex].y, third != nullptr ? third[vertex].x : uvs[vertex].z);
        };
        const bool mayBeDeep = thirds[sets[i]] != nullptr || source.mNumUVComponents[sets[i]] == 3;
        bool deep = false;
        for (std::size_t vertex = 0; mayBeDeep && vertex < uvs.size(); ++vertex) {
            deep = deep || ToFloat(uvOf(vertex).z) != 0;
        }
        vertices.AddFloats(mesh.mUvs[i], deep ? 3 : 2, uvOf);
    }
}

/// As bytes if that loses nothing.
void AddColors(Interleaver &vertices, Span<const aiColor4D> colors, Mesh &mesh) {
    const auto isByte = [](double value) { return static_cast<float>(ToByte(value) / 255.0) == ToFloat(value); };
    if (!std::all_of(colors.begin(), colors.end(),
                [&](const aiColor4D &c) { return isByte(c.r) && isByte(c.g) && isByte(c.b) && isByte(c.a); })) {
        vertices.AddFloats(mesh.mColors, 4, [colors](std::size_t vertex) { return colors[vertex]; });
        return;
    }
    const auto writeBytes = [colors](std::uint8_t *out, std::size_t source, std::size_t) {
        for (unsigned i = 0; i < 4; ++i) {
            out[i] = ToByte(colors[source][i]);
        }
    };
    vertices.Add(mesh.mColors, DataType::UInt8Normalized, 4, writeBytes);
}

void AddBones(Interleaver &vertices, const Batches &batches, Mesh &mesh) {
    const std::size_t count = batches.mInfluenceCount;
    vertices.Add(mesh.mBoneIndices, DataType::UInt8, count,
            [&batches, count](std::uint8_t *out, std::size_t, std::size_t vertex) {
                std::copy_n(&batches.mSlots[vertex * count], count, out);
            });
    vertices.Add(mesh.mBoneWeights, DataType::Float, count,
            [&batches, count](std::uint8_t *out, std::size_t, std::size_t vertex) {
                for (const float weight : SpanOf(&batches.mWeights[vertex * count], count)) {
                    out = Store(out, weight);
                }
            });
}

// Turns the meshes in use into POD's.

/// The vendor's readers know only triangles, so a point or a line repeats its last corner.
template <class Index>
Array EncodeIndices(
        std::vector<Buffer> &storage, const std::vector<std::uint32_t> &corners, unsigned perFace, DataType type) {
    Buffer bytes;
    std::uint8_t *out = bytes.Extend(corners.size() / perFace * 3 * sizeof(Index));
    for (std::size_t first = 0; first < corners.size(); first += perFace) {
        for (const unsigned corner : { 0U, perFace / 2, perFace - 1 }) {
            out = Store(out, static_cast<Index>(corners[first + corner]));
        }
    }
    return { type, 1, sizeof(Index), storage.emplace_back(std::move(bytes)) };
}

Mesh EncodeMesh(const BoundUse &use, Job &job, std::vector<Buffer> &storage) {
    const aiMesh &source = *use.mMesh;
    std::vector<std::uint32_t> corners;
    ReserveLarge(corners, std::size_t{ source.mNumFaces } * use.mCornersPerFace);
    ForEachCutFace(source, 3, [&](Span<const unsigned> face) {
        for (std::size_t i = 0; face.size() == use.mCornersPerFace && i < face.size(); ++i) {
            corners.push_back(face[i]);
        }
    });
    Mesh mesh;
    mesh.mPadded = use.mCornersPerFace < 3;
    mesh.mPrimitive = mesh.mPadded ? static_cast<Primitive>(use.mCornersPerFace) : Primitive::Triangles;
    mesh.mFaceCount = static_cast<std::uint32_t>(corners.size() / use.mCornersPerFace);
    const Batches batches = use.IsSkinned() ? MakeBatches(job, use, corners, mesh) : Batches();
    mesh.mInterleaved = storage.emplace_back(InterleaveVertices(use, batches, mesh));
    mesh.mIndices = mesh.mVertexCount <= UINT16_MAX ?
                            EncodeIndices<std::uint16_t>(storage, corners, use.mCornersPerFace, DataType::UInt16) :
                            EncodeIndices<std::uint32_t>(storage, corners, use.mCornersPerFace, DataType::UInt32);
    return mesh;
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
        static_cast<std::uint32_t>(mesh.mUvs.size()), static_cast<std::uint32_t>(mesh.mBatchOffsets.size()) };
    const auto add = [&](const Array &array) {
        layout.insert(layout.end(), { static_cast<std::uint32_t>(array.mType), array.mComponents });
    };
    for (const Array &array : { mesh.mNormals, mesh.mTangents, mesh.mColors, mesh.mBoneIndices }) {
        add(array);
    }
    std::for_each(mesh.mUvs.begin(), mesh.mUvs.end(), add);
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

Batches MakeBatches(Job &job, const BoundUse &use, std::vector<std::uint32_t> &corners, Mesh &mesh) {
    const InfluenceLists influences = InfluencesOf(use, job);
    const std::vector<std::uint32_t> unsorted = std::exchange(corners, {});
    const auto cornersOf = [&](std::size_t face) {
        return SpanOf(&unsorted[face * use.mCornersPerFace], use.mCornersPerFace);
    };
    const auto bonesOf = [&](std::size_t face) { return BonesOf(cornersOf(face), influences); };
    Batches result;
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
        mesh.mBatchOffsets.push_back(static_cast<std::uint32_t>(corners.size() / use.mCornersPerFace));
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
    return result;
}

Buffer InterleaveVertices(const BoundUse &use, const Batches &batches, Mesh &mesh) {
    const aiMesh &source = *use.mMesh;
    mesh.mVertexCount = use.IsSkinned() ? static_cast<std::uint32_t>(batches.mSources.size()) : source.mNumVertices;
    Interleaver vertices(mesh.mVertexCount, batches.mSources);
    const std::array arrays{ &mesh.mPositions, &mesh.mNormals, &mesh.mTangents, &mesh.mBinormals };
    const std::array<const aiVector3D *, 4> vectors = VectorsOf(source);
    for (std::size_t kind = 0; kind < arrays.size(); ++kind) {
        const aiVector3D *const values = use.IsSkinned() ? use.mBound[kind].data() : vectors[kind];
        if (vectors[kind] == nullptr) {
            continue;
        }
        if (arrays[kind] == &mesh.mNormals && !use.IsSkinned()) {
            vertices.AddFloats(mesh.mNormals, 3,
                    [values](std::size_t vertex) { return Unit(Widen(values[vertex])).value_or(kAnyNormal); });
        } else {
            vertices.AddFloats(*arrays[kind], 3, [values](std::size_t vertex) { return values[vertex]; });
        }
    }
    AddUvs(vertices, use, mesh);
    if (source.HasVertexColors(0)) {
        AddColors(vertices, { source.mColors[0], source.mNumVertices }, mesh);
    }
    if (use.IsSkinned()) {
        AddBones(vertices, batches, mesh);
    }
    return vertices.Finish();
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
            Mesh mesh = EncodeMesh(*use, job, result.mStorage);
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
