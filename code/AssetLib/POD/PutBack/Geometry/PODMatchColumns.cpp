// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODMatchColumns.h"

#include "Legacy/Polygons/Normals.h"

#include <functional>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// For each vertex, the sum over its faces of what `ofFace` gives for their three vertices.
template <class OfFace>
std::vector<Vector> SumOverFaces(const VertexColumns &vertices, OfFace ofFace) {
    std::vector<Vector> sums(vertices.mVertexCount);
    for (std::size_t first = 0; first < vertices.mCorners.size(); first += 3) {
        const std::uint32_t *const corners = &vertices.mCorners[first];
        const Vector value = ofFace(corners[0], corners[1], corners[2]);
        std::for_each(corners, corners + 3, [&](std::uint32_t vertex) { sums[vertex] += value; });
    }
    return sums;
}

std::vector<Vector> NormalsOf(const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    std::vector<Vector> normals = SumOverFaces(
            vertices, [&](auto a, auto b, auto c) { return (at.At(b) - at.At(a)) ^ (at.At(c) - at.At(a)); });
    const Column *const given = vertices.Find(Attribute::Normal);
    for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
        normals[vertex] = Unit(given != nullptr ? given->At(vertex) : normals[vertex]).value_or(kAnyNormal);
    }
    return normals;
}

/// A normal; or the direction in the surface in which u grows, for a tangent, or v, for a binormal.
Column Derive(Attribute attribute, const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    const Column *const uvs = vertices.Find(Attribute::Uv);
    const std::vector<Vector> along = SumOverFaces(vertices, [&](auto a, auto b, auto c) {
        const Vector toB = uvs != nullptr ? uvs->At(b) - uvs->At(a) : Vector(1, 0, 0);
        const Vector toC = uvs != nullptr ? uvs->At(c) - uvs->At(a) : Vector(0, 1, 0);
        const Vector shares = attribute == Attribute::Tangent ? Vector(toC.y, -toB.y, 0) : Vector(-toC.x, toB.x, 0);
        const Vector direction = (at.At(b) - at.At(a)) * shares.x + (at.At(c) - at.At(a)) * shares.y;
        return Unit((toB ^ toC).z < 0 ? -direction : direction).value_or(Vector());
    });
    const std::vector<Vector> normals = NormalsOf(vertices);
    Column column{ attribute, DataType::Float, 3, std::vector<double>(3 * vertices.mVertexCount) };
    for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
        const Vector hint = Unit(along[vertex]).value_or(Vector(1, 0, 0));
        column.Set(vertex, attribute == Attribute::Normal ? normals[vertex] : Perpendicular(normals[vertex], hint));
    }
    return column;
}

bool HasThirdComponent(const Array &uvs, std::size_t vertexCount) {
    Element element{};
    for (std::size_t vertex = 0; vertex < vertexCount && element[2] == 0; ++vertex) {
        uvs.Decode(vertex, element);
    }
    return element[2] != 0;
}

/// The importer makes a further set of each third component, and an editor drops the name that says so.
void FoldThirdComponents(std::vector<Column> &sets, const Mesh &old, std::size_t vertexCount) {
    std::vector<Array> oldSets;
    std::copy_if(old.mUvs.begin(), old.mUvs.end(), std::back_inserter(oldSets), std::mem_fn(&Array::Exists));
    for (std::size_t set = 0; set < oldSets.size() && sets.size() > oldSets.size(); ++set) {
        if (sets[set].mWidth > 2 || !HasThirdComponent(oldSets[set], old.mVertexCount)) {
            continue;
        }
        Column deep{ Attribute::Uv, DataType::Float, 3, std::vector<double>(3 * vertexCount) };
        for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) {
            deep.Set(vertex, sets[set].At(vertex) + Vector(0, 0, sets[oldSets.size()].At(vertex).x));
        }
        sets[set] = std::move(deep);
        sets.erase(sets.begin() + static_cast<std::ptrdiff_t>(oldSets.size()));
    }
}

/// A game reads as many sets as the original has. One without any may still take a picture.
void DropExtraUvs(std::vector<Column> &sets, std::size_t oldCount, std::string_view name, Warnings &warnings) {
    if (oldCount > 0 && sets.size() > oldCount) {
        warnings.Add(
                "mesh ", Quote(name), " has more UV maps than the original; those that no picture needs are left out");
        sets.resize(oldCount, { Attribute::Uv });
    }
}

} // namespace

VertexColumns MatchColumns(VertexColumns vertices, const Mesh &old, std::string_view name, Warnings &warnings) {
    std::map<Attribute, std::vector<Array>> wanted;
    for (const auto &[attribute, array] : ArraysOf(old)) {
        wanted[attribute].push_back(array);
    }
    std::map<Attribute, std::vector<Column>> columns;
    for (const Attribute attribute : { Attribute::Normal, Attribute::Tangent, Attribute::Binormal }) {
        if (wanted.count(attribute) != 0 && vertices.Find(attribute) == nullptr) {
            columns[attribute].push_back(Derive(attribute, vertices));
        }
    }
    const bool needsNoWeights = old.IsSkinned() && !old.mBoneWeights.Exists();
    for (Column &column : vertices.mColumns) {
        const bool isDirection = column.mAttribute >= Attribute::Normal && column.mAttribute <= Attribute::Binormal;
        const bool isOnlyWeight = column.mAttribute == Attribute::BoneWeight && column.mWidth == 1 && needsNoWeights;
        if (wanted.count(column.mAttribute) != 0 || !(isDirection || isOnlyWeight)) {
            columns[column.mAttribute].push_back(std::move(column));
        }
    }
    FoldThirdComponents(columns[Attribute::Uv], old, vertices.mVertexCount);
    DropExtraUvs(columns[Attribute::Uv], wanted[Attribute::Uv].size(), name, warnings);
    for (const auto &[attribute, arrays] : wanted) {
        std::vector<Column> &had = columns[attribute];
        if (had.size() < arrays.size()) {
            warnings.Add("mesh ", Quote(name), " lacks ", NameOf(attribute), " that the original has");
        }
        const double blank = attribute == Attribute::Color ? 1 : 0;
        while (had.size() < arrays.size() && attribute <= Attribute::Color) {
            const std::size_t width = arrays[had.size()].Width();
            had.push_back({ attribute, DataType::Float, width, std::vector(width * vertices.mVertexCount, blank) });
        }
        for (std::size_t i = 0; i < std::min(had.size(), arrays.size()); ++i) {
            had[i].mOld = arrays[i];
        }
    }
    vertices.mColumns.clear();
    for (auto &[attribute, some] : columns) {
        if (some.size() > wanted[attribute].size()) {
            warnings.Add("mesh ", Quote(name), " has ", NameOf(attribute),
                    " that the original lacks; a game may not expect them");
        }
        std::move(some.begin(), some.end(), std::back_inserter(vertices.mColumns));
    }
    return vertices;
}

} // namespace Assimp::Legacy::POD::PutBack
