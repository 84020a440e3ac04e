// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportSkin.h"

#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD {
namespace {

using WeightsByNode = std::map<std::uint32_t, std::vector<aiVertexWeight>>;

void MakeBones(const ImportedNodes &nodes, const WeightsByNode &weightsByNode, aiMesh &mesh, Warnings &warnings) {
    std::vector<std::unique_ptr<aiBone>> bones;
    for (const auto &[node, weights] : weightsByNode) {
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = nodes.mDrafts[node]->mName;
        if (const std::optional<Matrix> offset = Inverse(nodes.mBind[node])) {
            bone.mOffsetMatrix = Narrow(*offset);
        } else {
            warnings.Add("bone ", Quote(nodes.mDrafts[node]->mName),
                    " is scaled to nothing at frame 0, so it has no bind pose");
        }
        std::copy(weights.begin(), weights.end(), Allocate(bone.mWeights, bone.mNumWeights, weights.size()).begin());
    }
    MoveAll(bones, mesh.mBones, mesh.mNumBones);
}

} // namespace

void ImportSkin(
        const Mesh &mesh, const ImportedNodes &nodes, std::size_t node, MeshBuilder &builder, Warnings &warnings) {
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
        const std::size_t row = std::size_t{ batch } * mesh.mMaxBonesPerBatch;
        ForEachInfluence(mesh, vertex, [&](double slot, double weight) {
            influences.push_back({ mesh.mBatchBones[row + static_cast<std::size_t>(slot)], weight });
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
    MakeBones(nodes, weights, builder.Mesh(), warnings);
}

} // namespace Assimp::Legacy::POD
