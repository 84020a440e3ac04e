// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxDeformers.h"

#include "Legacy/Base/Strings.h"
#include "Output/Draft/Hierarchy.h"

namespace Assimp::Legacy::Output::Fbx {
namespace {

constexpr Kind kDeformer{ "Deformer", "Deformer" };
constexpr Kind kSubDeformer{ "Deformer", "SubDeformer" };

void WriteWeights(const aiBone &bone, Records &out) {
    std::vector<std::int32_t> vertices;
    std::vector<double> weights;
    for (const aiVertexWeight &weight : SpanOf(bone.mWeights, bone.mNumWeights)) {
        if (ToFloat(weight.mWeight) > 0) {
            vertices.push_back(static_cast<std::int32_t>(weight.mVertexId));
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

    void Add(const aiMesh &mesh, const aiAnimMesh &target, std::uint32_t firstVertex) {
        mName = ViewOf(target.mName);
        mWeight = ToFloat(target.mWeight);
        const auto change = [](const aiVector3D *from, const aiVector3D *to, unsigned vertex) {
            return from != nullptr && to != nullptr ? Widen(to[vertex]) - Widen(from[vertex]) : Vector();
        };
        for (unsigned vertex = 0; vertex < std::min(mesh.mNumVertices, target.mNumVertices); ++vertex) {
            const Vector move = change(mesh.mVertices, target.mVertices, vertex);
            const Vector turn = change(mesh.mNormals, target.mNormals, vertex);
            // Readers refuse a shape without any vertex.
            if (move != Vector() || turn != Vector() || mVertices.empty()) {
                mVertices.push_back(static_cast<std::int32_t>(firstVertex + vertex));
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

Skins::Skins(const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects) :
        mDraft(draft), mNodes(nodes), mModels(models), mObjects(objects), mWorlds(WorldMatricesOf(draft)) {}

void Skins::Add(const aiMesh &mesh, std::size_t node, Id geometry) {
    const Id skin = mObjects.Add(kDeformer, mModels[node].mName, "Skin", [&] {
        mObjects.Version(101);
        mObjects.Out().Leaf("Link_DeformAcuracy", { 50.0 });
    });
    mObjects.Connect(skin, geometry);
    mBound.emplace(node, mWorlds[node]);
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const std::size_t joint = NodeOf(*bone, mNodes);
        const Matrix offset = Widen(bone->mOffsetMatrix);
        const Matrix bound = mWorlds[node] * Inverse(offset).value_or(Matrix());
        const Id cluster = mObjects.Add(kSubDeformer, mModels[joint].mName, "Cluster", [&] {
            mObjects.Version(100);
            mObjects.Out().Leaf("UserData", { std::string_view(), std::string_view() });
            WriteWeights(*bone, mObjects.Out());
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

std::vector<Id> AddMorphTargets(const Meshes &meshes, Id geometry, Objects &objects) {
    std::vector<Shape> shapes;
    std::uint32_t firstVertex = 0;
    for (const aiMesh *mesh : meshes) {
        shapes.resize(std::max<std::size_t>(shapes.size(), mesh->mNumAnimMeshes));
        for (unsigned target = 0; target < mesh->mNumAnimMeshes; ++target) {
            shapes[target].Add(*mesh, *mesh->mAnimMeshes[target], firstVertex);
        }
        firstVertex += mesh->mNumVertices;
    }
    if (shapes.empty()) {
        return {};
    }
    const Id morpher =
            objects.Add(kDeformer, ViewOf(meshes.front()->mName), "BlendShape", [&] { objects.Version(100); });
    objects.Connect(morpher, geometry);
    std::vector<Id> channels;
    UniqueNames names;
    for (const Shape &shape : shapes) {
        channels.push_back(AddShapeChannel(shape, names.Take(shape.mName.empty() ? "shape" : shape.mName), objects));
        objects.Connect(channels.back(), morpher);
    }
    return channels;
}

} // namespace Assimp::Legacy::Output::Fbx
