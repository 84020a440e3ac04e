// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Where a document's nodes are. The importer and the exporter must agree on this to the last bit.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::POD {

/// In its own space, a camera or a light looks along kForward, and a camera's top is towards kUp.
inline const Vector kForward{ 0, -1, 0 };
inline const Vector kUp{ 0, 0, -1 };

/// The indices of the nodes, each after its parent's. Fails on a cycle and over kNodeDepthLimit.
std::vector<std::size_t> ParentsFirst(const std::vector<Node> &nodes);

/// 1 for a node without a parent, and 0 for kNone.
std::size_t DepthOf(const Document &document, std::int32_t node);

/// How many local transforms it takes to aim each camera and light at its target, in one frame.
std::uint64_t AimingWorkOf(const Document &document);

/// From 16 numbers with the translation at 12 to 14.
Matrix ToMatrix(const float *values);

/// For a node with a matrix, the nearest pose.
Pose LocalPose(const Document &document, const Node &node, std::size_t frame);
Matrix LocalMatrix(const Document &document, const Node &node, std::size_t frame);

/// Each node's place in the world at frame 0, which is the bind pose.
std::vector<Matrix> BindMatrices(const Document &document);

/// Moves the vertices of a skinned mesh between its node's space and the world.
class Placement {
public:
    explicit Placement(const Matrix &matrix) : mMatrix(matrix), mNormalMatrix(NormalMatrix(matrix)) {}

    aiVector3D Position(const aiVector3D &v) const { return Narrow(mMatrix * Widen(v)); }
    aiVector3D Normal(const aiVector3D &v) const {
        return Narrow(Unit(TransformDirection(mNormalMatrix, Widen(v))).value_or(Vector()));
    }
    aiVector3D Tangent(const aiVector3D &v) const {
        return Narrow(Unit(TransformDirection(mMatrix, Widen(v))).value_or(Vector()));
    }

private:
    Matrix mMatrix;
    Matrix mNormalMatrix;
};

/// The largest coordinate of any vertex or translation. It shows whether a scene has been scaled since its import.
class LargestLength {
public:
    void Add(const aiMesh &mesh);
    void Add(const aiMatrix4x4 &transform) { Add(aiVector3D(transform.a4, transform.b4, transform.c4)); }
    double Value() const { return mValue; }

private:
    void Add(const aiVector3D &v) { mValue = std::max({ mValue, std::abs(v.x), std::abs(v.y), std::abs(v.z) }); }

    ai_real mValue = 0;
};

struct Influence {
    std::uint32_t mNode;
    double mWeight;
};

/// Sorts by node, merges repeats, and makes the weights sum to 1 unless they do but for rounding.
void Normalize(std::vector<Influence> &influences);

/// What tells apart the aiMeshes: the mesh, and its material or, for a skin, the node, which goes into its vertices.
using Variant = std::pair<std::int32_t, std::int64_t>;

Variant VariantOf(const Document &document, std::size_t node);

/// Fails if the variants after each mesh's first are over kInstancingLimit. Returns which meshes have a node.
std::vector<bool> CheckCopies(const Document &document);

/// Fails as ParentsFirst() and CheckCopies() do, and if a node's place in the world overflows.
void CheckImportable(const Document &document);

} // namespace Assimp::Legacy::POD
