// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/SceneChecks.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Names.h"

#include <assimp/scene.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

void CheckMesh(const aiMesh &mesh) {
    const std::string name = Quote(ViewOf(mesh.mName));
    const Span<aiVector3D> positions = SpanOf(mesh.mVertices, mesh.mNumVertices);
    if (!std::all_of(positions.begin(), positions.end(), IsFinite<ai_real>)) {
        Fail("mesh ", name, " has a position that is not finite");
    }
    const auto checkVertex = [&](unsigned vertex) {
        if (vertex >= positions.size()) {
            Fail("mesh ", name, " uses vertex ", vertex, ", but has ", positions.size());
        }
    };
    for (const aiFace &face : FacesOf(mesh)) {
        if (face.mNumIndices == 0) {
            Fail("mesh ", name, " has a face without corners");
        }
        std::for_each(face.mIndices, face.mIndices + face.mNumIndices, checkVertex);
    }
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        for (const aiVertexWeight &weight : SpanOf(bone->mWeights, bone->mNumWeights)) {
            if (weight.mWeight > 0) {
                checkVertex(weight.mVertexId);
            }
        }
    }
}

} // namespace

void CheckScene(const aiScene &scene) {
    if (scene.mRootNode == nullptr) {
        Fail("the scene has no root node");
    }
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        CheckMesh(*mesh);
    }
}

} // namespace Assimp::Legacy
