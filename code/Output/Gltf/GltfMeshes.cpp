// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfMeshes.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Polygons/FaceCutter.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy::Output::Gltf {
namespace {

Vector NormalAt(const aiMesh &mesh, std::size_t vertex) {
    return Unit(Widen(mesh.mNormals[vertex])).value_or(kAnyNormal);
}

/// The fourth number says on which side of the tangent the bitangent lies.
std::array<float, 4> TangentAt(const aiMesh &mesh, std::size_t vertex) {
    const Vector normal = NormalAt(mesh, vertex);
    const Vector tangent = Unit(Widen(mesh.mTangents[vertex])).value_or(Perpendicular(normal, { 1, 0, 0 }));
    const float side = (normal ^ tangent) * Widen(mesh.mBitangents[vertex]) < 0 ? -1 : 1;
    return { ToFloat(tangent.x), ToFloat(tangent.y), ToFloat(tangent.z), side };
}

Attributes AddShapeAndLook(const aiMesh &mesh, Asset &asset) {
    Attributes attributes;
    const auto add = [&](const std::string &name, auto valueAt) {
        attributes[name] = asset.AddAccessor(mesh.mNumVertices, Use::Vertices, valueAt);
    };
    const auto positionAt = [&](std::size_t vertex) { return ToFloats(mesh.mVertices[vertex]); };
    attributes["POSITION"] = asset.AddAccessor(mesh.mNumVertices, Use::Vertices, positionAt, Bounds::Stated);
    if (mesh.HasNormals()) {
        add("NORMAL", [&](std::size_t vertex) { return ToFloats(NormalAt(mesh, vertex)); });
    }
    if (mesh.HasNormals() && mesh.HasTangentsAndBitangents()) {
        add("TANGENT", [&](std::size_t vertex) { return TangentAt(mesh, vertex); });
    }
    for (unsigned set = 0; mesh.HasTextureCoords(set); ++set) {
        add(Concat("TEXCOORD_", set), [uvs = mesh.mTextureCoords[set]](std::size_t vertex) {
            return std::array{ ToFloat(uvs[vertex].x), ToFloat(1 - double{ uvs[vertex].y }) }; // glTF's v runs down.
        });
    }
    for (unsigned set = 0; mesh.HasVertexColors(set); ++set) {
        add(Concat("COLOR_", set), [colors = mesh.mColors[set]](std::size_t vertex) {
            const aiColor4D &color = colors[vertex];
            return std::array{ LinearChannel(color.r), LinearChannel(color.g), LinearChannel(color.b),
                ToFloat(UnitInterval(color.a)) };
        });
    }
    return attributes;
}

/// How far each of `count` values is from the mesh's own. Where `to` has none, it is the same.
int AddMoves(std::size_t count, const aiVector3D *from, Span<const aiVector3D> to, Asset &asset) {
    const auto moveAt = [&](std::size_t i) {
        return ToFloats(i < to.size() ? Widen(to[i]) - Widen(from[i]) : Vector());
    };
    return asset.AddAccessor(count, Use::Vertices, moveAt, Bounds::Stated);
}

Attributes AddTarget(const aiMesh &mesh, const aiAnimMesh &target, Asset &asset) {
    Attributes moves;
    moves["POSITION"] =
            AddMoves(mesh.mNumVertices, mesh.mVertices, SpanOf(target.mVertices, target.mNumVertices), asset);
    if (mesh.HasNormals() && target.HasNormals()) {
        moves["NORMAL"] =
                AddMoves(mesh.mNumVertices, mesh.mNormals, SpanOf(target.mNormals, target.mNumVertices), asset);
    }
    return moves;
}

auto MembersOf(const Attributes &attributes) {
    return [&attributes](Json &json) {
        for (const auto &[name, accessor] : attributes) {
            json.Member(name, accessor);
        }
    };
}

struct JointWeight {
    std::uint16_t mJoint = 0;
    float mWeight = 0;
};

/// Heaviest first, and adding up to 1. A vertex that follows no bone gets the first, as glTF has no other way.
void SortAndNormalize(Span<JointWeight> weights) {
    std::stable_sort(weights.begin(), weights.end(),
            [](const JointWeight &a, const JointWeight &b) { return a.mWeight > b.mWeight; });
    if (weights[0].mWeight == 0) {
        weights[0].mWeight = 1;
    }
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0,
            [](double total, const JointWeight &weight) { return total + weight.mWeight; });
    for (JointWeight &weight : weights) {
        weight.mWeight = ToFloat(weight.mWeight / sum);
    }
}

template <class Visit>
void ForEachWeight(const aiMesh &mesh, Visit visit) {
    for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
        for (const aiVertexWeight &weight : SpanOf(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights)) {
            if (ToFloat(weight.mWeight) > 0) {
                visit(weight.mVertexId, JointWeight{ static_cast<std::uint16_t>(bone), ToFloat(weight.mWeight) });
            }
        }
    }
}

/// In as many sets of four as the vertex with the most bones needs.
void AddWeights(const aiMesh &mesh, Asset &asset, Attributes &attributes) {
    constexpr std::size_t kSetSize = 4;
    if (mesh.mNumBones > UINT16_MAX) {
        Fail("mesh ", Quote(ViewOf(mesh.mName)), " has ", mesh.mNumBones, " bones; the format holds ", UINT16_MAX);
    }
    std::vector<std::size_t> counts(mesh.mNumVertices);
    ForEachWeight(mesh, [&](unsigned vertex, const JointWeight &) { ++counts[vertex]; });
    const std::size_t most = std::max<std::size_t>(*std::max_element(counts.begin(), counts.end()), 1);
    const std::size_t width = (most + kSetSize - 1) / kSetSize * kSetSize;
    std::vector<JointWeight> weights(width * mesh.mNumVertices);
    ForEachWeight(mesh,
            [&](unsigned vertex, const JointWeight &weight) { weights[vertex * width + --counts[vertex]] = weight; });
    for (std::size_t first = 0; first < weights.size(); first += width) {
        SortAndNormalize({ &weights[first], width });
    }
    for (std::size_t set = 0; set < width / kSetSize; ++set) {
        const auto add = [&](const char *name, auto member) {
            attributes[Concat(name, set)] =
                    asset.AddAccessor(mesh.mNumVertices, Use::Vertices, [&](std::size_t vertex) {
                        const JointWeight *const four = &weights[vertex * width + set * kSetSize];
                        return std::array{ four[0].*member, four[1].*member, four[2].*member, four[3].*member };
                    });
        };
        add("JOINTS_", &JointWeight::mJoint);
        add("WEIGHTS_", &JointWeight::mWeight);
    }
}

template <class Index>
int AddIndices(const std::vector<std::uint32_t> &indices, Asset &asset) {
    return asset.AddAccessor(
            indices.size(), Use::Indices, [&](std::size_t i) { return std::array{ static_cast<Index>(indices[i]) }; });
}

} // namespace

void Primitive::operator()(Json &json) const {
    json.Member("attributes", MembersOf(mAttributes));
    json.Member("indices", mIndices);
    json.Member("material", mMaterial);
    json.Member("mode", mMode);
    std::vector<std::function<void(Json &)>> targets;
    std::transform(mTargets.begin(), mTargets.end(), std::back_inserter(targets), MembersOf);
    json.MemberIfAny("targets", targets);
}

std::vector<Primitive> AddPrimitives(const aiMesh &mesh, int material, Asset &asset) {
    constexpr std::array kModes{ 0, 1, 4 }; // Points, lines and triangles.
    std::vector<Primitive> primitives;
    if (!mesh.HasPositions()) {
        return primitives;
    }
    Attributes attributes = AddShapeAndLook(mesh, asset);
    if (mesh.HasBones()) {
        AddWeights(mesh, asset, attributes);
    }
    std::vector<Attributes> targets;
    for (const aiAnimMesh *target : SpanOf(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        targets.push_back(AddTarget(mesh, *target, asset));
    }
    std::array<std::vector<std::uint32_t>, kModes.size()> indicesByMode;
    indicesByMode.back().reserve(std::size_t{ 3 } * mesh.mNumFaces);
    ForEachCutFace(mesh, 3, [&](Span<const unsigned> corners) {
        for (const unsigned corner : corners) {
            indicesByMode[corners.size() - 1].push_back(corner);
        }
    });
    for (std::size_t mode = kModes.size(); mode-- > 0;) {
        if (const std::vector<std::uint32_t> &indices = indicesByMode[mode]; !indices.empty()) {
            const bool isSmall = mesh.mNumVertices <= UINT16_MAX;
            const int accessor =
                    isSmall ? AddIndices<std::uint16_t>(indices, asset) : AddIndices<std::uint32_t>(indices, asset);
            primitives.push_back({ attributes, accessor, material, kModes[mode], targets });
        }
    }
    return primitives;
}

Attributes AddStillTarget(const aiMesh &mesh, Asset &asset) {
    return { { "POSITION", AddMoves(mesh.mNumVertices, nullptr, {}, asset) } };
}

} // namespace Assimp::Legacy::Output::Gltf
