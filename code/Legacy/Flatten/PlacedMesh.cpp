// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/PlacedMesh.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

void AddWeighted(Matrix &sum, const Matrix &term, double weight) {
    for (unsigned row = 0; row < 4; ++row) {
        for (unsigned column = 0; column < 4; ++column) {
            sum[row][column] += term[row][column] * weight;
        }
    }
}

} // namespace

std::vector<Matrix> SkinMatrices(
        const aiMesh &mesh, const Matrix &unweighted, const std::function<const Matrix *(std::size_t)> &worldOf) {
    const Matrix zero(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    std::vector<Matrix> sums(mesh.mNumVertices, zero);
    for (std::size_t i = 0; i < mesh.mNumBones; ++i) {
        if (const Matrix *const world = worldOf(i)) {
            const aiBone *const bone = mesh.mBones[i];
            const Matrix skin = *world * Widen(bone->mOffsetMatrix);
            for (const aiVertexWeight &weight : SpanOf(bone->mWeights, bone->mNumWeights)) {
                if (weight.mWeight > 0) {
                    AddWeighted(sums[weight.mVertexId], skin, weight.mWeight);
                }
            }
        }
    }
    for (Matrix &matrix : sums) {
        // The last element has summed the weights.
        const Matrix sum = std::exchange(matrix, zero);
        AddWeighted(matrix, sum.d4 > 0 ? sum : unweighted, sum.d4 > 0 ? 1 / sum.d4 : 1);
    }
    return sums;
}

PlacedMesh::PlacedMesh(const FlatScene &scene, const Part &part) :
        mMesh(*part.mMesh), mWorld(scene.Nodes()[part.mNode].mWorld), mMirrored(Mirrors(mWorld)) {
    if (mMesh.HasBones()) {
        mSkin = SkinMatrices(mMesh, mWorld, [&](std::size_t bone) {
            const std::optional<std::size_t> node = scene.Find(ViewOf(mMesh.mBones[bone]->mName));
            return node ? &scene.Nodes()[*node].mWorld : nullptr;
        });
        mMirrored = 2 * static_cast<std::size_t>(std::count_if(mSkin.begin(), mSkin.end(), Mirrors)) > mSkin.size();
    } else if (mWorld == Matrix()) {
        return;
    }
    ReserveLarge(mMoved, mMesh.mNumVertices);
    for (unsigned vertex = 0; vertex < mMesh.mNumVertices; ++vertex) {
        mMoved.push_back(Narrow(MatrixOf(vertex) * Widen(mMesh.mVertices[vertex])));
        if (!IsFinite(mMoved.back())) {
            Fail("mesh ", Quote(ViewOf(mMesh.mName)), " has a position that is not finite once it is transformed");
        }
    }
}

Span<const aiVector3D> PlacedMesh::Positions() const {
    return { mMoved.empty() ? mMesh.mVertices : mMoved.data(), mMesh.mNumVertices };
}

std::vector<aiVector3D> PlacedMesh::Normals() const {
    if (!mMesh.HasNormals()) {
        std::vector<aiVector3D> normals = SmoothNormals(mMesh, Positions());
        if (mMirrored) {
            std::transform(normals.begin(), normals.end(), normals.begin(), std::negate<>());
        }
        return normals;
    }
    std::vector<aiVector3D> normals(mMesh.mNumVertices);
    const Matrix rigid = NormalMatrix(mWorld);
    for (unsigned vertex = 0; vertex < mMesh.mNumVertices; ++vertex) {
        const Vector normal =
                TransformDirection(mSkin.empty() ? rigid : NormalMatrix(mSkin[vertex]), Widen(mMesh.mNormals[vertex]));
        normals[vertex] = Narrow(Unit(normal).value_or(kAnyNormal));
    }
    return normals;
}

Color FaceColor(const aiMesh &mesh, Span<const unsigned> corners, const Color &diffuse) {
    Color color{};
    for (unsigned channel = 0; channel < color.size(); ++channel) {
        for (const unsigned vertex : corners) {
            color[channel] += mesh.mColors[0][vertex][channel];
        }
        color[channel] = UnitInterval(diffuse[channel] * color[channel] / static_cast<ai_real>(corners.size()));
    }
    return color;
}

Color BaseColorOf(const aiMaterial &material, const aiMesh &mesh) {
    const bool madeUp =
            GetText(material, { AI_MATKEY_NAME }) == AI_DEFAULT_MATERIAL_NAME && DiffuseOf(material) == kDefaultDiffuse;
    if (mesh.HasVertexColors(0)) {
        return madeUp ? kWhite : DiffuseOf(material).value_or(kWhite);
    }
    return DiffuseOf(material).value_or(kDefaultDiffuse);
}

} // namespace Assimp::Legacy
