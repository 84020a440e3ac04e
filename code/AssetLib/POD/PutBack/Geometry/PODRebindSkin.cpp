// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODRebindSkin.h"

#include "AssetLib/POD/Export/Meshes/PODPlaceMeshes.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNodes.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// A weighted mean of matrices.
class Mean {
public:
    void Add(const Matrix &matrix, double weight) {
        for (unsigned i = 0; i < mSums.size(); ++i) {
            mSums[i] += Vector(matrix[0][i], matrix[1][i], matrix[2][i]) * weight;
        }
        mWeight += weight;
    }

    std::optional<Matrix> Value() const {
        if (mWeight <= 0) {
            return std::nullopt;
        }
        return FromColumns(mSums[0] / mWeight, mSums[1] / mWeight, mSums[2] / mWeight, mSums[3] / mWeight);
    }

private:
    std::array<Vector, 4> mSums;
    double mWeight = 0;
};

/// For each vertex, the mean over its bones of what `matrixOf` gives for a bone and its node in the rig.
template <class MatrixOf>
std::vector<Mean> Blended(const BoundUse &use, MatrixOf matrixOf) {
    std::vector<Mean> means(use.mMesh->mNumVertices);
    for (std::size_t i = 0; i < use.mBoneNodes.size(); ++i) {
        const aiBone &bone = *use.mMesh->mBones[i];
        const std::optional<Matrix> matrix =
                use.mBoneNodes[i] != kNone ? matrixOf(bone, use.mBoneNodes[i]) : std::nullopt;
        for (const aiVertexWeight &weight : SpanOf(bone.mWeights, matrix ? bone.mNumWeights : 0)) {
            means[weight.mVertexId].Add(matrix.value_or(Matrix()), weight.mWeight > 0 ? weight.mWeight : 0);
        }
    }
    return means;
}

std::vector<std::int32_t> BoneNodesOf(
        const aiMesh &mesh, const Rig &rig, const EditedScene &scene, Warnings &warnings) {
    std::vector<std::int32_t> nodes;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const bool isUsed = HasWeights(*bone);
        const std::int32_t edited = isUsed ? scene.Find(ViewOf(bone->mName)) : kNone;
        nodes.push_back(edited != kNone ? rig.mNodeOf[edited] : kNone);
        if (isUsed && edited == kNone) {
            warnings.Add("bone ", Quote(ViewOf(bone->mName)), " has no node, and is left out");
        }
    }
    const bool hasAny = std::any_of(nodes.begin(), nodes.end(), [](std::int32_t node) { return node != kNone; });
    return hasAny ? nodes : std::vector<std::int32_t>();
}

} // namespace

Matrix PlaceOfVertices(const Piece &piece, const EditedScene &scene) {
    for (const aiBone *bone : SpanOf(piece.mMesh->mBones, piece.mMesh->mNumBones)) {
        const std::int32_t node = HasWeights(*bone) ? scene.Find(ViewOf(bone->mName)) : kNone;
        if (node != kNone && (piece.mIsStiff || IsNeutralBone(scene[node]))) {
            return scene[node].mWorld * Widen(bone->mOffsetMatrix);
        }
    }
    return scene[piece.mHolder].mWorld;
}

BoundUse RebindSkin(
        const Piece &piece, const Rig &rig, const EditedScene &scene, const RigPoses &poses, Warnings &warnings) {
    const aiMesh &mesh = *piece.mMesh;
    BoundUse use{ { &mesh, piece.mCornersPerFace, piece.mNode } };
    use.mDiffuseUvs = OtherUvsOf(scene.Scene(), mesh);
    use.mBoneNodes = piece.mIsStiff ? std::vector<std::int32_t>() : BoneNodesOf(mesh, rig, scene, warnings);
    use.mOwner = piece.mNode;
    if (!use.IsSkinned()) {
        return use;
    }
    // An editor that binds a skin in a pose of its own has skinned the vertices into that pose. This undoes that.
    const std::vector<Mean> intoEditor = Blended(use, [&](const aiBone &bone, std::int32_t node) {
        const Matrix unturn = Inverse(rig.mNodes[node].mAxes).value_or(Matrix());
        return Inverse(poses.mRest[node] * unturn * Widen(bone.mOffsetMatrix));
    });
    const std::vector<Mean> intoFirstFrame = Blended(use, [&](const aiBone &, std::int32_t node) {
        const std::optional<Matrix> back = Inverse(poses.mRest[node]);
        return back ? std::optional(poses.mFirstFrame[node] * *back) : std::nullopt;
    });
    const std::optional<Matrix> intoNode = Inverse(poses.mFirstFrame[piece.mNode]);
    if (!intoNode) {
        warnings.Add("node ", Quote(rig.mNodes[piece.mNode].mName), " is scaled to nothing, and its skin with it");
    }
    const Matrix unweighted = PlaceOfVertices(piece, scene);
    const std::array<const aiVector3D *, 4> sources = VectorsOf(mesh);
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        const std::optional<Matrix> bound = intoEditor[vertex].Value();
        const Matrix atRest = bound ? Inverse(*bound).value_or(Matrix()) : unweighted;
        const Placement placement(
                intoNode.value_or(Matrix()) * intoFirstFrame[vertex].Value().value_or(Matrix()) * atRest);
        if (!IsFinite(use.mBound[0].emplace_back(placement.Position(sources[0][vertex])))) {
            Fail("mesh ", Quote(ViewOf(mesh.mName)), " has a position that is not finite once it is skinned");
        }
        for (std::size_t kind = 1; kind < sources.size(); ++kind) {
            if (const aiVector3D *const values = sources[kind]) {
                use.mBound[kind].push_back(
                        kind == 1 ? placement.Normal(values[vertex]) : placement.Tangent(values[vertex]));
            }
        }
    }
    return use;
}

} // namespace Assimp::Legacy::POD::PutBack
