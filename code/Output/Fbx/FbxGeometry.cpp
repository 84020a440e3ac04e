// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxGeometry.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Memory.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Polygons/Normals.h"
#include "Output/Common/Hierarchy.h"

#include <algorithm>
#include <utility>

namespace Assimp::Legacy::Output::Fbx {
namespace {

/// For each vertex, a number that is the same for those that bones and morph targets move alike.
std::vector<std::uint32_t> MotionsOf(const aiMesh &mesh, RowSet<double, 5> &motions) {
    std::vector<std::uint32_t> motionOf(mesh.mNumVertices);
    const auto refine = [&](unsigned vertex, double mover, const Vector &how) {
        motionOf[vertex] = 1 + motions.Add({ static_cast<double>(motionOf[vertex]), mover, how.x, how.y, how.z });
    };
    for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
        for (const aiVertexWeight &weight : SpanOf(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights)) {
            if (ToFloat(weight.mWeight) > 0) {
                refine(weight.mVertexId, bone, Vector(weight.mWeight));
            }
        }
    }
    for (unsigned index = 0; index < mesh.mNumAnimMeshes; ++index) {
        const aiAnimMesh &target = *mesh.mAnimMeshes[index];
        for (unsigned vertex = 0; target.HasPositions() && vertex < std::min(mesh.mNumVertices, target.mNumVertices);
                ++vertex) {
            if (target.mVertices[vertex] != mesh.mVertices[vertex]) {
                refine(vertex, -1.0 - index, Widen(target.mVertices[vertex]));
            }
        }
    }
    return motionOf;
}

/// Blender drops a face that has one point twice, or the same points as another, as the two sides of a card would.
/// So the vertices of such a face keep points of their own.
void KeepFacesApart(const Meshes &meshes, std::vector<std::uint32_t> &groups, std::uint32_t groupCount) {
    NumberedSet<std::string> faces;
    std::uint32_t first = 0;
    std::vector<std::uint32_t> sorted;
    for (const aiMesh *mesh : meshes) {
        for (const aiFace &face : FacesOf(*mesh)) {
            sorted.clear();
            for (const unsigned vertex : CornersOf(face)) {
                sorted.push_back(groups[first + vertex]);
            }
            std::sort(sorted.begin(), sorted.end());
            const std::size_t known = faces.Keys().size();
            const std::string key(reinterpret_cast<const char *>(sorted.data()), sorted.size() * sizeof sorted[0]);
            if (faces.Add(key) < known || std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
                for (const unsigned vertex : CornersOf(face)) {
                    groups[first + vertex] = groupCount + first + vertex;
                }
            }
        }
        first += mesh->mNumVertices;
    }
}

ControlPoints JoinVertices(const Meshes &meshes) {
    // A lone mesh whose vertices are only positions has had no cause to split them.
    const aiMesh &front = *meshes.front();
    const bool mayBeSplit =
            meshes.size() > 1 || front.HasNormals() || front.HasTextureCoords(0) || front.HasVertexColors(0);
    RowSet<double, 5> motions;
    RowSet<double, 4> places;
    std::vector<std::uint32_t> groups;
    for (const aiMesh *mesh : meshes) {
        const std::vector<std::uint32_t> motionOf = MotionsOf(*mesh, motions);
        for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
            const aiVector3D &at = mesh->mVertices[vertex];
            groups.push_back(
                    mayBeSplit ? places.Add({ at.x, at.y, at.z, static_cast<double>(motionOf[vertex]) }) : vertex);
        }
    }
    if (mayBeSplit && places.Keys().size() < groups.size()) {
        KeepFacesApart(meshes, groups, static_cast<std::uint32_t>(places.Keys().size()));
    }
    ControlPoints points;
    std::vector<std::int32_t> pointOfGroup(places.Keys().size() + groups.size(), -1);
    for (const std::uint32_t group : groups) {
        std::int32_t &point = pointOfGroup[group];
        points.mIsFirst.push_back(point < 0);
        point = point < 0 ? static_cast<std::int32_t>(points.mCount++) : point;
        points.mOfVertex.push_back(point);
    }
    return points;
}

class GeometryWriter {
public:
    GeometryWriter(const Meshes &meshes, Objects &objects) : mMeshes(meshes), mObjects(objects), mOut(objects.Out()) {
        for (const aiMesh *mesh : meshes) {
            mVertexCount += mesh->mNumVertices;
            mFaceCount += mesh->mNumFaces;
        }
        if (mVertexCount > INT32_MAX) {
            Fail("a node draws ", mVertexCount, " vertices; the format holds ", INT32_MAX);
        }
    }

    /// Returns the materials.
    std::vector<unsigned> Write(const ControlPoints &points) {
        mOut.Leaf("GeometryVersion", { 124 });
        std::vector<double> positions = Gather(3, [](const aiMesh &mesh) { return mesh.mVertices; });
        for (std::size_t i = 0; points.mCount < mVertexCount && i < positions.size(); ++i) {
            positions[3 * static_cast<std::size_t>(points.mOfVertex[i / 3]) + i % 3] = positions[i];
        }
        positions.resize(3 * points.mCount);
        mOut.Array("Vertices", std::exchange(positions, {}));
        mOut.Array("PolygonVertexIndex", Corners(&points));
        if (Any([](const aiMesh *mesh) { return mesh->HasNormals(); })) {
            WriteNormals(points.mCount < mVertexCount);
        }
        for (unsigned set = 0; Any([&](const aiMesh *mesh) { return mesh->HasVertexColors(set); }); ++set) {
            WriteElement("LayerElementColor", set, Concat("Color", set), "ByPolygonVertex", "IndexToDirect", [&] {
                mOut.Array("Colors", Gather(
                                             4, [&](const aiMesh &mesh) { return mesh.mColors[set]; }, 1));
                mOut.Array("ColorIndex", Corners(nullptr));
            });
        }
        for (unsigned set = 0; Any([&](const aiMesh *mesh) { return mesh->HasTextureCoords(set); }); ++set) {
            WriteElement("LayerElementUV", set, UvSetName(set), "ByPolygonVertex", "IndexToDirect", [&] {
                mOut.Array("UV", Gather(2, [&](const aiMesh &mesh) { return mesh.mTextureCoords[set]; }));
                mOut.Array("UVIndex", Corners(nullptr));
            });
        }
        std::vector<unsigned> materials = WriteMaterials();
        WriteLayers();
        return materials;
    }

private:
    template <class Predicate>
    bool Any(Predicate predicate) const {
        return std::any_of(mMeshes.begin(), mMeshes.end(), predicate);
    }

    /// The first `width` numbers for each vertex, from the array that `arrayOf` gives for its mesh. Where that is null,
    /// they are `absent`.
    template <class ArrayOf>
    std::vector<double> Gather(unsigned width, ArrayOf arrayOf, double absent = 0) const {
        std::vector<double> numbers;
        ReserveLarge(numbers, width * mVertexCount);
        for (const aiMesh *mesh : mMeshes) {
            const auto *const array = arrayOf(*mesh);
            for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
                for (unsigned i = 0; i < width; ++i) {
                    numbers.push_back(Finite(array != nullptr ? array[vertex][i] : absent));
                }
            }
        }
        return numbers;
    }

    /// The vertex at each corner; or with `points`, its control point, with the bits of each polygon's last inverted.
    std::vector<std::int32_t> Corners(const ControlPoints *points) const {
        std::vector<std::int32_t> corners;
        ReserveLarge(corners, 3 * mFaceCount);
        std::uint32_t first = 0;
        for (const aiMesh *mesh : mMeshes) {
            for (const aiFace &face : FacesOf(*mesh)) {
                for (const unsigned vertex : CornersOf(face)) {
                    corners.push_back(points != nullptr ? points->mOfVertex[first + vertex] :
                                                          static_cast<std::int32_t>(first + vertex));
                }
                corners.back() = points != nullptr ? ~corners.back() : corners.back();
            }
            first += mesh->mNumVertices;
        }
        return corners;
    }

    void WriteNormals(bool byCorner) {
        std::vector<aiVector3D> madeUp;
        const auto normalsOf = [&](const aiMesh &mesh) {
            if (!mesh.HasNormals()) {
                madeUp = SmoothNormals(mesh, SpanOf(mesh.mVertices, mesh.mNumVertices));
            }
            return mesh.HasNormals() ? mesh.mNormals : madeUp.data();
        };
        std::vector<double> normals = Gather(3, normalsOf);
        if (byCorner) {
            // Not every reader takes an index for normals.
            const std::vector<double> ofVertices = std::exchange(normals, {});
            for (const std::int32_t vertex : Corners(nullptr)) {
                const double *const normal = &ofVertices[3 * static_cast<std::size_t>(vertex)];
                normals.insert(normals.end(), normal, normal + 3);
            }
        }
        WriteElement("LayerElementNormal", 0, "", byCorner ? "ByPolygonVertex" : "ByVertice", "Direct",
                [&] { mOut.Array("Normals", normals); });
    }

    std::vector<unsigned> WriteMaterials() {
        std::vector<unsigned> materials;
        std::map<unsigned, std::int32_t> slots;
        for (const aiMesh *mesh : mMeshes) {
            if (slots.emplace(mesh->mMaterialIndex, static_cast<std::int32_t>(materials.size())).second) {
                materials.push_back(mesh->mMaterialIndex);
            }
        }
        const bool allSame = materials.size() == 1;
        std::vector<std::int32_t> ofFaces(allSame ? 1 : 0);
        for (const aiMesh *mesh : mMeshes) {
            ofFaces.insert(ofFaces.end(), allSame ? 0 : mesh->mNumFaces, slots[mesh->mMaterialIndex]);
        }
        WriteElement("LayerElementMaterial", 0, "", allSame ? "AllSame" : "ByPolygon", "IndexToDirect",
                [&] { mOut.Array("Materials", ofFaces); });
        return materials;
    }

    void WriteElement(const char *type, unsigned layer, const std::string &name, const char *mapping,
            const char *reference, const Records::AddChildren &addArrays) {
        mLayers.resize(std::max<std::size_t>(mLayers.size(), layer + 1));
        mLayers[layer].push_back(type);
        mOut.Block(type, { static_cast<std::int32_t>(layer) }, [&] {
            mObjects.Version(101);
            mObjects.Text("Name", name);
            mObjects.Text("MappingInformationType", mapping);
            mObjects.Text("ReferenceInformationType", reference);
            addArrays();
        });
    }

    void WriteLayers() const {
        for (std::size_t layer = 0; layer < mLayers.size(); ++layer) {
            const auto index = static_cast<std::int32_t>(layer);
            mOut.Block("Layer", { index }, [&] {
                mObjects.Version(100);
                for (const char *type : mLayers[layer]) {
                    mOut.Block("LayerElement", {}, [&] {
                        mObjects.Text("Type", type);
                        mOut.Leaf("TypedIndex", { index });
                    });
                }
            });
        }
    }

    const Meshes &mMeshes;
    Objects &mObjects;
    Records &mOut;
    std::size_t mVertexCount = 0;
    std::size_t mFaceCount = 0;
    std::vector<std::vector<const char *>> mLayers; ///< The types of each one's elements.
};

// What moves a geometry's vertices: skins, with the pose that they were bound in, and morph targets.

constexpr Kind kDeformer{ "Deformer", "Deformer" };
constexpr Kind kSubDeformer{ "Deformer", "SubDeformer" };

void WriteWeights(const aiBone &bone, const ControlPoints &points, Records &out) {
    std::vector<std::int32_t> vertices;
    std::vector<double> weights;
    for (const aiVertexWeight &weight : SpanOf(bone.mWeights, bone.mNumWeights)) {
        if (ToFloat(weight.mWeight) > 0 && points.mIsFirst[weight.mVertexId]) {
            vertices.push_back(points.mOfVertex[weight.mVertexId]);
            weights.push_back(weight.mWeight);
        }
    }
    if (!vertices.empty()) {
        out.Array("Indexes", vertices);
        out.Array("Weights", weights);
    }
}

/// How far a morph target moves the vertices that it moves.
struct Shape {
    std::string mName;
    double mWeight = 0;
    std::vector<std::int32_t> mVertices;
    std::vector<double> mMoves;
    std::vector<double> mNormalMoves;

    void Add(const aiMesh &mesh, const aiAnimMesh &target, const ControlPoints &points, std::uint32_t firstVertex) {
        mName = ViewOf(target.mName);
        mWeight = ToFloat(target.mWeight);
        const auto change = [](const aiVector3D *from, const aiVector3D *to, unsigned vertex) {
            return from != nullptr && to != nullptr ? Widen(to[vertex]) - Widen(from[vertex]) : Vector();
        };
        for (unsigned vertex = 0; vertex < std::min(mesh.mNumVertices, target.mNumVertices); ++vertex) {
            const Vector move = change(mesh.mVertices, target.mVertices, vertex);
            const Vector turn = change(mesh.mNormals, target.mNormals, vertex);
            // Readers refuse a shape without any vertex.
            const bool matters = points.mIsFirst[firstVertex + vertex] && (move != Vector() || turn != Vector());
            if (matters || mVertices.empty()) {
                mVertices.push_back(points.mOfVertex[firstVertex + vertex]);
                mMoves.insert(mMoves.end(), { ToFloat(move.x), ToFloat(move.y), ToFloat(move.z) });
                mNormalMoves.insert(mNormalMoves.end(), { ToFloat(turn.x), ToFloat(turn.y), ToFloat(turn.z) });
            }
        }
    }
};

Id AddShapeChannel(const Shape &shape, const std::string &name, Objects &objects) {
    const Id geometry = objects.Add({ "Geometry", "Geometry" }, name, "Shape", [&] {
        objects.Version(100);
        objects.Out().Array("Indexes", shape.mVertices);
        objects.Out().Array("Vertices", shape.mMoves);
        objects.Out().Array("Normals", shape.mNormalMoves);
    });
    const Id channel = objects.Add(kSubDeformer, name, "BlendShapeChannel", [&] {
        const double percent = kFullWeight * shape.mWeight;
        objects.Version(100);
        objects.AddProperties([&](const Properties &properties) { properties.Number("DeformPercent", percent); });
        objects.Out().Leaf("DeformPercent", { percent });
        objects.Out().Array("FullWeights", std::array{ kFullWeight });
    });
    objects.Connect(geometry, channel);
    return channel;
}

} // namespace

Geometry AddGeometry(const Meshes &meshes, Objects &objects) {
    Geometry geometry;
    geometry.mId = objects.Add({ "Geometry", "Geometry" }, ViewOf(meshes.front()->mName), "Mesh", [&] {
        GeometryWriter writer(meshes, objects);
        geometry.mPoints = JoinVertices(meshes);
        geometry.mMaterials = writer.Write(geometry.mPoints);
    });
    return geometry;
}

std::string UvSetName(unsigned set) {
    return set == 0 ? "UVMap" : Concat("UVMap", set + 1);
}

Skins::Skins(const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects) :
        mDraft(draft), mNodes(nodes), mModels(models), mObjects(objects), mWorlds(WorldMatricesOf(draft)) {}

void Skins::Add(const aiMesh &mesh, std::size_t node, const Geometry &geometry) {
    const Id skin = mObjects.Add(kDeformer, mModels[node].mName, "Skin", [&] {
        mObjects.Version(101);
        mObjects.Out().Leaf("Link_DeformAcuracy", { 50.0 });
    });
    mObjects.Connect(skin, geometry.mId);
    mBound.emplace(node, mWorlds[node]);
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const std::size_t joint = NodeOf(*bone, mNodes);
        const Matrix offset = Widen(bone->mOffsetMatrix);
        const Matrix bound = mWorlds[node] * Inverse(offset).value_or(Matrix());
        const Id cluster = mObjects.Add(kSubDeformer, mModels[joint].mName, "Cluster", [&] {
            mObjects.Version(100);
            mObjects.Out().Leaf("UserData", { std::string_view(), std::string_view() });
            WriteWeights(*bone, geometry.mPoints, mObjects.Out());
            mObjects.AddMatrix("Transform", offset);
            mObjects.AddMatrix("TransformLink", bound);
        });
        mObjects.Connect(cluster, skin);
        mObjects.Connect(mModels[joint].mId, cluster);
        mBound.emplace(joint, bound);
    }
}

void Skins::AddBindPose() const {
    if (mBound.empty()) {
        return;
    }
    NodeFlags posed(mModels.size());
    for (const auto &[node, matrix] : mBound) {
        posed[node] = true;
    }
    posed = WithAncestors(mDraft, std::move(posed));
    Records &out = mObjects.Out();
    mObjects.Add({ "Pose", "Pose" }, "BindPose", "BindPose", [&] {
        mObjects.Text("Type", "BindPose");
        mObjects.Version(100);
        out.Leaf("NbPoseNodes", { static_cast<std::int32_t>(std::count(posed.begin(), posed.end(), true)) });
        for (std::size_t node = 0; node < posed.size(); ++node) {
            if (posed[node]) {
                out.Block("PoseNode", {}, [&] {
                    out.Leaf("Node", { mModels[node].mId });
                    mObjects.AddMatrix("Matrix", mBound.count(node) != 0 ? mBound.at(node) : mWorlds[node]);
                });
            }
        }
    });
}

std::vector<Id> AddMorphTargets(const Meshes &meshes, const Geometry &geometry, Objects &objects) {
    std::vector<Shape> shapes;
    std::uint32_t firstVertex = 0;
    for (const aiMesh *mesh : meshes) {
        shapes.resize(std::max<std::size_t>(shapes.size(), mesh->mNumAnimMeshes));
        for (unsigned target = 0; target < mesh->mNumAnimMeshes; ++target) {
            shapes[target].Add(*mesh, *mesh->mAnimMeshes[target], geometry.mPoints, firstVertex);
        }
        firstVertex += mesh->mNumVertices;
    }
    if (shapes.empty()) {
        return {};
    }
    const Id morpher =
            objects.Add(kDeformer, ViewOf(meshes.front()->mName), "BlendShape", [&] { objects.Version(100); });
    objects.Connect(morpher, geometry.mId);
    std::vector<Id> channels;
    UniqueNames names;
    for (const Shape &shape : shapes) {
        channels.push_back(AddShapeChannel(shape, names.Take(shape.mName.empty() ? "shape" : shape.mName), objects));
        objects.Connect(channels.back(), morpher);
    }
    return channels;
}

} // namespace Assimp::Legacy::Output::Fbx
