// SPDX-License-Identifier: BSD-3-Clause

#include "support/Facts.h"

#include "Legacy/Build/MeshBuilder.h"

#include <algorithm>

namespace Assimp::Legacy::Test {
namespace {

template <class Key, class Value>
void SampleKeys(const Key *keys, unsigned count, double tick, Value &value) {
    const Key *const next = std::find_if(keys, keys + count, [&](const Key &key) { return key.mTime > tick; });
    if (next == keys || next == keys + count) {
        value = count == 0 ? value : (next == keys ? next : next - 1)->mValue;
    } else {
        Interpolator<Value>()(value, next[-1].mValue, next->mValue,
                static_cast<ai_real>((tick - next[-1].mTime) / (next->mTime - next[-1].mTime)));
    }
}

Matrix LocalAt(const aiScene &scene, const aiNode &node, std::optional<double> seconds) {
    const aiAnimation *const clip = seconds && scene.HasAnimations() ? scene.mAnimations[0] : nullptr;
    for (unsigned i = 0; clip != nullptr && i < clip->mNumChannels; ++i) {
        if (const aiNodeAnim &channel = *clip->mChannels[i]; channel.mNodeName == node.mName) {
            const double tick = *seconds * (clip->mTicksPerSecond > 0 ? clip->mTicksPerSecond : 25);
            aiVector3D position;
            aiVector3D scale;
            aiQuaternion rotation;
            node.mTransformation.Decompose(scale, rotation, position);
            SampleKeys(channel.mPositionKeys, channel.mNumPositionKeys, tick, position);
            SampleKeys(channel.mRotationKeys, channel.mNumRotationKeys, tick, rotation);
            SampleKeys(channel.mScalingKeys, channel.mNumScalingKeys, tick, scale);
            aiMatrix4x4 move;
            aiMatrix4x4 stretch;
            return Widen(aiMatrix4x4::Translation(position, move) * aiMatrix4x4(rotation.Normalize().GetMatrix()) *
                         aiMatrix4x4::Scaling(scale, stretch));
        }
    }
    return Widen(node.mTransformation);
}

using PosedNodes = std::vector<std::pair<const aiNode *, Matrix>>;

void PoseNodes(const aiScene &scene, const aiNode &node, const Matrix &parent, std::optional<double> seconds,
        PosedNodes &nodes) {
    const Matrix world = nodes.emplace_back(&node, parent * LocalAt(scene, node, seconds)).second;
    for (const aiNode *child : SpanOf(node.mChildren, node.mNumChildren)) {
        PoseNodes(scene, *child, world, seconds, nodes);
    }
}

std::vector<Vector> PoseVertices(const aiMesh &mesh, const Matrix &world, const Facts &facts) {
    std::vector<Vector> at(mesh.mNumVertices);
    std::vector<double> weights(at.size());
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const auto node = facts.mWorld.find(bone->mName.C_Str());
        for (const aiVertexWeight &weight :
                SpanOf(bone->mWeights, node != facts.mWorld.end() ? bone->mNumWeights : 0)) {
            const Vector inBone = Widen(bone->mOffsetMatrix) * Widen(mesh.mVertices[weight.mVertexId]);
            at[weight.mVertexId] += node->second * inBone * double{ weight.mWeight };
            weights[weight.mVertexId] += weight.mWeight;
        }
    }
    for (std::size_t i = 0; i < at.size(); ++i) {
        at[i] = weights[i] > 0 ? at[i] * (1 / weights[i]) : world * Widen(mesh.mVertices[i]);
    }
    return at;
}

void AddFaceFacts(const aiMesh &mesh, Span<unsigned> face, const std::vector<Vector> &at, const Vector &diffuse,
        double facing, Facts &facts) {
    Vector normal;
    Vector tint;
    for (std::size_t i = 0; i < face.size(); ++i) {
        const Vector &corner = facts.mCorners.emplace_back(at[face[i]]);
        for (unsigned axis = 0; axis < 3; ++axis) {
            facts.mMin[axis] = std::min(facts.mMin[axis], corner[axis]);
            facts.mMax[axis] = std::max(facts.mMax[axis], corner[axis]);
            tint[axis] +=
                    (mesh.HasVertexColors(0) ? mesh.mColors[0][face[i]][axis] : 1) / static_cast<double>(face.size());
        }
        if (i >= 2) {
            normal += (at[face[i - 1]] - at[face[0]]) ^ (corner - at[face[0]]);
            facts.mVolume += facing * (at[face[0]] * (at[face[i - 1]] ^ corner)) / 6;
            ++facts.mTriangles;
        }
    }
    facts.mPoints += face.size() == 1 ? 1 : 0;
    facts.mLines += face.size() == 2 ? 1 : 0;
    facts.mArea += normal.Length() / 2;
    facts.mColor += tint.SymMul(diffuse) * (normal.Length() / 2);
}

double OneWayGap(const std::vector<Vector> &from, std::vector<Vector> to, double tolerance) {
    const auto along = [](const Vector &v) { return v * Vector(0.48, 0.6, 0.64); };
    std::sort(to.begin(), to.end(), [&](const Vector &a, const Vector &b) { return along(a) < along(b); });
    double gap = 0;
    for (const Vector &point : from) {
        double nearest = HUGE_VAL;
        auto other = std::partition_point(
                to.begin(), to.end(), [&](const Vector &v) { return along(v) < along(point) - tolerance; });
        for (; other != to.end() && along(*other) <= along(point) + tolerance && nearest > tolerance; ++other) {
            nearest = std::min(nearest, (*other - point).Length());
        }
        gap = std::max(gap, nearest > tolerance ? nearest : 0);
    }
    return gap;
}

} // namespace

Facts FactsOf(const aiScene &scene, std::optional<double> seconds) {
    Facts facts;
    PosedNodes nodes;
    PoseNodes(scene, *scene.mRootNode, Matrix(), seconds, nodes);
    for (const auto &[node, world] : nodes) {
        facts.mWorld.emplace(node->mName.C_Str(), world);
    }
    for (const auto &[node, world] : nodes) {
        for (const unsigned index : SpanOf(node->mMeshes, node->mNumMeshes)) {
            const aiMesh &mesh = *scene.mMeshes[index];
            aiColor4D diffuse(0.6F);
            scene.mMaterials[mesh.mMaterialIndex]->Get(AI_MATKEY_COLOR_DIFFUSE, diffuse);
            const std::vector<Vector> at = PoseVertices(mesh, world, facts);
            for (const aiFace &face : FacesOf(mesh)) {
                AddFaceFacts(mesh, CornersOf(face), at, { diffuse.r, diffuse.g, diffuse.b },
                        !mesh.HasBones() && world.Determinant() < 0 ? -1 : 1, facts);
            }
        }
    }
    facts.mColor *= facts.mArea > 0 ? 1 / facts.mArea : 0;
    return facts;
}

double GapBetween(const Facts &a, const Facts &b, double tolerance) {
    return std::max(OneWayGap(a.mCorners, b.mCorners, tolerance), OneWayGap(b.mCorners, a.mCorners, tolerance));
}

} // namespace Assimp::Legacy::Test
