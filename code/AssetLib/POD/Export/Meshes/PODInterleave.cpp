// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Meshes/PODInterleave.h"

#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy::POD {
namespace {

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

} // namespace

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

} // namespace Assimp::Legacy::POD
