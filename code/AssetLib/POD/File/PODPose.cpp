// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"

#include <set>

namespace Assimp::Legacy::POD {

std::vector<std::size_t> ParentsFirst(const std::vector<Node> &nodes) {
    constexpr std::size_t kOnThePath = SIZE_MAX;
    std::vector<std::size_t> depths(nodes.size());
    std::vector<std::size_t> order;
    std::vector<std::size_t> path;
    for (std::size_t start = 0; start < nodes.size(); ++start) {
        auto at = static_cast<std::int32_t>(start);
        for (; at != kNone && depths[at] == 0; at = nodes[at].mParent) {
            depths[at] = kOnThePath;
            path.push_back(at);
        }
        std::size_t depth = at == kNone ? 0 : depths[at];
        if (depth == kOnThePath) {
            FailAtByte(nodes[at].mOffset, "the parents of node ", Quote(nodes[at].mName), " form a cycle");
        }
        if (depth + path.size() > kNodeDepthLimit.mMost) {
            kNodeDepthLimit.Check(depth + path.size(), "node ", Quote(nodes[start].mName), " is ");
        }
        for (; !path.empty(); path.pop_back()) {
            depths[path.back()] = ++depth;
            order.push_back(path.back());
        }
    }
    return order;
}

std::size_t DepthOf(const Document &document, std::int32_t node) {
    std::size_t depth = 0;
    for (; node != kNone; node = document.mNodes[node].mParent) {
        ++depth;
    }
    return depth;
}

std::uint64_t AimingWorkOf(const Document &document) {
    std::uint64_t work = 0;
    for (std::size_t node = document.FirstLightNode(); node < document.FirstPlainNode(); ++node) {
        const std::int32_t index = document.mNodes[node].mIndex;
        const std::int32_t target =
                node < document.FirstCameraNode() ? document.mLights[index].mTarget : document.mCameras[index].mTarget;
        if (target != kNone) {
            work += DepthOf(document, static_cast<std::int32_t>(node)) + DepthOf(document, target);
        }
    }
    return work;
}

Matrix ToMatrix(const float *values) {
    const auto column = [&](std::size_t i) { return Vector(values[4 * i], values[4 * i + 1], values[4 * i + 2]); };
    return FromColumns(column(0), column(1), column(2), column(3));
}

Pose LocalPose(const Document &document, const Node &node, std::size_t frame) {
    if (node.mChannels[kMatrix].Exists()) {
        return Pose::Of(ToMatrix(node.mChannels[kMatrix].At(frame)));
    }
    const auto vector = [&](ChannelKind kind, const Vector &absent) {
        const float *const v = node.mChannels[kind].Exists() ? node.mChannels[kind].At(frame) : nullptr;
        return v != nullptr ? Vector(v[0], v[1], v[2]) : absent;
    };
    Pose pose;
    pose.mPosition = vector(kPosition, pose.mPosition);
    pose.mScale = vector(kScale, pose.mScale);
    if (node.mChannels[kRotation].Exists()) {
        const Vector axis = vector(kRotation, {}) * (document.mPlainRotations ? 1.0 : -1.0);
        pose.mRotation = Unit(Rotation(node.mChannels[kRotation].At(frame)[3], axis.x, axis.y, axis.z));
    }
    return pose;
}

Matrix LocalMatrix(const Document &document, const Node &node, std::size_t frame) {
    const Channel &matrices = node.mChannels[kMatrix];
    return matrices.Exists() ? ToMatrix(matrices.At(frame)) : LocalPose(document, node, frame).ToMatrix();
}

std::vector<Matrix> BindMatrices(const Document &document) {
    const auto localOf = [&](std::size_t node) { return LocalMatrix(document, document.mNodes[node], 0); };
    return WorldMatrices(document.mNodes, localOf);
}

void LargestLength::Add(const aiMesh &mesh) {
    for (const aiVector3D &position : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
        Add(position);
    }
}

void Normalize(std::vector<Influence> &influences) {
    std::sort(influences.begin(), influences.end(), [](const Influence &a, const Influence &b) {
        return a.mNode != b.mNode ? a.mNode < b.mNode : a.mWeight < b.mWeight;
    });
    double sum = 0;
    std::size_t count = 0;
    for (const Influence influence : influences) {
        sum += influence.mWeight;
        if (count > 0 && influences[count - 1].mNode == influence.mNode) {
            influences[count - 1].mWeight += influence.mWeight;
        } else {
            influences[count++] = influence;
        }
    }
    influences.resize(count);
    const bool isOne = std::abs(sum - 1) <= 5e-8 * static_cast<double>(count);
    for (Influence &influence : influences) {
        influence.mWeight = isOne ? influence.mWeight : influence.mWeight / sum;
    }
}

Variant VariantOf(const Document &document, std::size_t node) {
    const Node &user = document.mNodes[node];
    return { user.mIndex,
        document.mMeshes[user.mIndex].IsSkinned() ? static_cast<std::int64_t>(node) : user.mMaterial };
}

std::vector<bool> CheckCopies(const Document &document) {
    std::vector<bool> used(document.mMeshes.size());
    std::set<Variant> variants;
    std::uint64_t copied = 0;
    for (std::size_t i = 0; i < document.mMeshNodeCount; ++i) {
        const Node &node = document.mNodes[i];
        const Mesh &mesh = document.mMeshes[node.mIndex];
        if (variants.insert(VariantOf(document, i)).second && used[node.mIndex]) {
            copied += mesh.mVertexCount + std::uint64_t{ mesh.mFaceCount } * mesh.CornersPerFace();
        }
        used[node.mIndex] = true;
    }
    kInstancingLimit.Check(copied);
    return used;
}

void CheckImportable(const Document &document) {
    ParentsFirst(document.mNodes);
    for (const Matrix &world : BindMatrices(document)) {
        if (!IsFinite(Narrow(world))) {
            Fail("the transform of a node overflows");
        }
    }
    CheckCopies(document);
}

} // namespace Assimp::Legacy::POD
