// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODImportParts.h"

namespace Assimp::Legacy::POD {
namespace {

using WeightsByNode = std::map<std::uint32_t, std::vector<aiVertexWeight>>;

void MakeBones(const Import &import, const WeightsByNode &weightsByNode, aiMesh &mesh) {
    std::vector<std::unique_ptr<aiBone>> bones;
    for (const auto &[node, weights] : weightsByNode) {
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = import.mNodes[node]->mName;
        if (const std::optional<Matrix> offset = Inverse(import.mBind[node])) {
            bone.mOffsetMatrix = Narrow(*offset);
        } else {
            import.mJob.Log().Add("bone ", Quote(import.mNodes[node]->mName),
                    " is scaled to nothing at frame 0, so it has no bind pose");
        }
        std::copy(weights.begin(), weights.end(), Allocate(bone.mWeights, bone.mNumWeights, weights.size()).begin());
    }
    MoveAll(bones, mesh.mBones, mesh.mNumBones);
}

} // namespace

void ImportSkin(const Import &import, std::size_t node, MeshBuilder &builder) {
    const Mesh &mesh = import.mDocument.mMeshes[import.mDocument.mNodes[node].mIndex];
    // A vertex's slots mean other bones in each batch, so each batch that uses it gets its own copy.
    struct Copy {
        std::uint32_t mBatch = kNoIndex;
        std::uint32_t mVertex = 0;
    };
    std::vector<Copy> latest(mesh.mVertexCount);
    std::vector<std::uint32_t> sources;
    WeightsByNode weights;
    std::vector<Influence> influences;

    const auto addVertex = [&](std::uint32_t vertex, std::uint32_t batch) {
        influences.clear();
        ForEachInfluence(mesh, vertex, [&](double slot, double weight) {
            influences.push_back(
                    { mesh.mBatchBones[std::size_t{ batch } * mesh.mMaxBonesPerBatch + static_cast<std::size_t>(slot)],
                            weight });
        });
        if (influences.empty()) {
            influences.push_back({ static_cast<std::uint32_t>(node), 1 });
        }
        Normalize(influences);
        latest[vertex] = { batch, static_cast<std::uint32_t>(sources.size()) };
        sources.push_back(vertex);
        for (const Influence &influence : influences) {
            weights[influence.mNode].emplace_back(latest[vertex].mVertex, static_cast<float>(influence.mWeight));
        }
    };
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        builder.AddFace(corners.size(), [&](unsigned corner) {
            if (latest[corners[corner]].mBatch != batch) {
                addVertex(corners[corner], batch);
            }
            return latest[corners[corner]].mVertex;
        });
    });
    builder.ChooseVertices(std::move(sources));
    MakeBones(import, weights, builder.Mesh());
}

} // namespace Assimp::Legacy::POD
