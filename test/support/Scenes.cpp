// SPDX-License-Identifier: BSD-3-Clause

#include "support/Scenes.h"

#include "Legacy/Build/MeshBuilder.h"

namespace Assimp::Legacy::Test {

Rotation Random::Turn() {
    const aiVector3D axis = Point(1);
    return Unit(Rotation(Between(-1, 1), axis.x, axis.y, axis.z));
}

std::unique_ptr<aiMesh> MeshOf(const std::vector<aiVector3D> &positions, const Faces &faces) {
    MeshBuilder builder(faces.size());
    for (const std::vector<unsigned> &face : faces) {
        builder.AddFace(face.size(), [&](unsigned corner) { return face[corner]; });
    }
    builder.KeepVertices(positions.size());
    SetArray(builder.Mesh().mVertices, positions);
    return builder.Finish();
}

std::unique_ptr<aiMesh> Box() {
    return MeshOf(
            { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 2, 0 }, { 1, 2, 0 }, { 0, 0, 3 }, { 1, 0, 3 }, { 0, 2, 3 }, { 1, 2, 3 } },
            { { 0, 2, 3, 1 }, { 4, 5, 7, 6 }, { 0, 1, 5, 4 }, { 2, 6, 7, 3 }, { 0, 4, 6, 2 }, { 1, 3, 7, 5 } });
}

std::unique_ptr<aiMesh> Grid(unsigned side) {
    const unsigned row = side + 1;
    MeshBuilder builder(2 * std::size_t{ side } * side);
    for (unsigned cell = 0; cell < side * side; ++cell) {
        const unsigned first = cell / side * row + cell % side;
        for (const std::array<unsigned, 3> &face : { std::array{ first, first + 1, first + row + 1 },
                     std::array{ first, first + row + 1, first + row } }) {
            builder.AddFace(3, [&](unsigned corner) { return face[corner]; });
        }
    }
    builder.KeepVertices(std::size_t{ row } * row);
    builder.Fill(builder.Mesh().mVertices, [&](unsigned vertex) {
        const auto rounded = [](double value) { return std::round(value * 1e4) / 1e4; };
        const unsigned line = vertex / row;
        const double x = 99.0 * (vertex % row) / side;
        const double y = 99.0 * line / side;
        return Narrow(Vector(rounded(x), rounded(y), rounded(5 * std::sin(x / 3) * std::cos(y / 4))));
    });
    return builder.Finish();
}

void SetUvs(aiMesh &mesh, const std::vector<aiVector3D> &uvs, unsigned set) {
    SetArray(mesh.mTextureCoords[set], uvs);
    mesh.mNumUVComponents[set] = 2;
}

void AddBone(aiMesh &mesh, const std::string &node, const Matrix &offset, const std::vector<aiVertexWeight> &weights) {
    std::vector<aiBone *> bones(mesh.mBones, mesh.mBones + mesh.mNumBones);
    aiBone &bone = *bones.emplace_back(new aiBone());
    bone.mName = node;
    bone.mOffsetMatrix = Narrow(offset);
    bone.mNumWeights = static_cast<unsigned>(weights.size());
    SetArray(bone.mWeights, weights);
    delete[] mesh.mBones;
    SetArray(mesh.mBones, bones);
    ++mesh.mNumBones;
}

std::unique_ptr<aiMaterial> Paint(const Color &color, std::string_view name) {
    std::unique_ptr<aiMaterial> material = MakeMaterial(name);
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, color);
    return material;
}

void Animate(SceneBuilder &scene, const PendingNode &node, const std::vector<Pose> &poses, double step) {
    aiNodeAnim &channel = scene.AddChannel(node);
    Allocate(channel.mPositionKeys, channel.mNumPositionKeys, poses.size());
    Allocate(channel.mRotationKeys, channel.mNumRotationKeys, poses.size());
    Allocate(channel.mScalingKeys, channel.mNumScalingKeys, poses.size());
    for (unsigned i = 0; i < poses.size(); ++i) {
        const Rotation &q = poses[i].mRotation;
        channel.mPositionKeys[i] = { i * step, Narrow(poses[i].mPosition) };
        channel.mRotationKeys[i] = { i * step, aiQuaternion(Narrow(q.w), Narrow(q.x), Narrow(q.y), Narrow(q.z)) };
        channel.mScalingKeys[i] = { i * step, Narrow(poses[i].mScale) };
    }
}

Scene Finish(SceneBuilder &builder) {
    auto scene = std::make_unique<aiScene>();
    builder.MoveInto(*scene);
    return scene;
}

Scene SceneOf(std::unique_ptr<aiMesh> mesh, std::unique_ptr<aiMaterial> material) {
    SceneBuilder builder(kHandMade);
    builder.AddMaterial(std::move(material));
    builder.AddNode("thing").mMeshes = { builder.AddMesh(std::move(mesh)) };
    return Finish(builder);
}

} // namespace Assimp::Legacy::Test
