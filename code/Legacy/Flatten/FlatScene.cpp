// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/FlatScene.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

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

void AddWeighted(Matrix &sum, const Matrix &term, double weight) {
    for (unsigned row = 0; row < 4; ++row) {
        for (unsigned column = 0; column < 4; ++column) {
            sum[row][column] += term[row][column] * weight;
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

unsigned PrimitiveTypesOf(const aiMesh &mesh) {
    unsigned types = 0;
    ForEachPrimitive(mesh, [&](Span<const unsigned> corners) { types |= PrimitiveTypeOf(corners.size()); });
    return types;
}

bool HasPolygons(const aiMesh &mesh) {
    const Span<aiFace> faces = FacesOf(mesh);
    return std::any_of(faces.begin(), faces.end(), [](const aiFace &face) { return face.mNumIndices > 2; });
}

const aiMaterial &MaterialOf(const aiScene &scene, const aiMesh &mesh) {
    static const aiMaterial kEmpty;
    return mesh.mMaterialIndex < scene.mNumMaterials ? *scene.mMaterials[mesh.mMaterialIndex] : kEmpty;
}

std::vector<PlacedNode> ListNodes(const aiScene &scene) {
    std::vector<PlacedNode> nodes;
    std::vector<std::pair<const aiNode *, std::size_t>> pending{ { scene.mRootNode, SIZE_MAX } };
    while (!pending.empty()) {
        const auto [node, parent] = pending.back();
        pending.pop_back();
        if (!IsFinite(node->mTransformation)) {
            Fail("the transform of node ", Quote(ViewOf(node->mName)), " is not finite");
        }
        for (const unsigned mesh : SpanOf(node->mMeshes, node->mNumMeshes)) {
            if (mesh >= scene.mNumMeshes) {
                Fail("node ", Quote(ViewOf(node->mName)), " uses mesh ", mesh, ", but the scene has ",
                        scene.mNumMeshes);
            }
        }
        const Matrix local = Widen(node->mTransformation);

        for (unsigned i = node->mNumChildren; i-- > 0;) {
            pending.emplace_back(node->mChildren[i], nodes.size());
        }
        nodes.push_back({ node, parent, parent == SIZE_MAX ? local : nodes[parent].mWorld * local });
    }
    return nodes;
}

FlatScene::FlatScene(const aiScene &scene) : mScene(scene), mNodes(ListNodes(scene)) {
    for (std::size_t node = 0; node < mNodes.size(); ++node) {
        if (const std::string_view name = ViewOf(mNodes[node].mNode->mName); mNames.Add(name) < node) {
            mNames.AddApart(name);
        }
    }
}

std::optional<std::size_t> FlatScene::Find(std::string_view name) const {
    return mNames.Find(name);
}

std::vector<Part> FlatScene::Parts() const {
    std::vector<Part> parts;
    std::vector<std::uint64_t> uses(mScene.mNumMeshes);
    for (std::size_t node = 0; node < mNodes.size(); ++node) {
        for (const unsigned mesh : SpanOf(mNodes[node].mNode->mMeshes, mNodes[node].mNode->mNumMeshes)) {
            if (mScene.mMeshes[mesh]->HasPositions()) {
                parts.push_back({ mScene.mMeshes[mesh], node });
                ++uses[mesh];
            }
        }
    }
    std::uint64_t copied = 0;
    for (std::size_t mesh = 0; mesh < uses.size(); ++mesh) {
        if (uses[mesh] > 1) {
            copied += (uses[mesh] - 1) * (mScene.mMeshes[mesh]->mNumVertices + CornerCountOf(*mScene.mMeshes[mesh]));
        }
    }
    kInstancingLimit.Check(copied);
    return parts;
}

std::vector<const aiMesh *> FlatScene::UndrawnMeshes() const {
    std::vector<bool> drawn(mScene.mNumMeshes);
    for (const PlacedNode &node : mNodes) {
        for (const unsigned mesh : SpanOf(node.mNode->mMeshes, node.mNode->mNumMeshes)) {
            drawn[mesh] = true;
        }
    }
    std::vector<const aiMesh *> undrawn;
    for (std::size_t mesh = 0; mesh < drawn.size(); ++mesh) {
        if (!drawn[mesh] && mScene.mMeshes[mesh]->HasPositions()) {
            undrawn.push_back(mScene.mMeshes[mesh]);
        }
    }
    return undrawn;
}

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
    const bool madeUp = MaterialNameOf(material) == AI_DEFAULT_MATERIAL_NAME && DiffuseOf(material) == kDefaultDiffuse;
    if (mesh.HasVertexColors(0)) {
        return madeUp ? kWhite : DiffuseOf(material).value_or(kWhite);
    }
    return DiffuseOf(material).value_or(kDefaultDiffuse);
}

FaceList InNotedOrder(FaceList faces, const aiMetadata *metadata) {
    const std::vector<std::uint32_t> order =
            ParseNumbers<std::uint32_t>(FindText(metadata, kFaceOrderKey).value_or(""));
    if (order.empty()) {
        return faces;
    }
    std::vector<Run> runs = faces.Runs();
    std::unordered_map<std::uint32_t, std::vector<Run *>> waiting;
    std::for_each(runs.rbegin(), runs.rend(), [&](Run &run) { waiting[run.mKey].push_back(&run); });
    FaceList ordered;
    const auto take = [&](Run &run, std::uint32_t &wanted) {
        for (; run.mCount > 0 && wanted > 0; --run.mCount, --wanted) {
            for (const std::uint32_t vertex : faces[run.mFirst++]) {
                ordered.AddCorner(vertex);
            }
            ordered.EndFace(run.mKey);
        }
    };
    for (std::size_t i = 0; i + 1 < order.size(); i += 2) {
        std::vector<Run *> &queue = waiting[order[i]];
        for (std::uint32_t wanted = order[i + 1]; wanted > 0 && !queue.empty();) {
            take(*queue.back(), wanted);
            if (queue.back()->mCount == 0) {
                queue.pop_back();
            }
        }
    }
    for (Run &run : runs) {
        std::uint32_t all = UINT32_MAX;
        take(run, all);
    }
    return ordered;
}

std::size_t CountKeys(const FaceList &faces) {
    std::unordered_set<std::uint32_t> keys;
    for (const Run &run : faces.Runs()) {
        keys.insert(run.mKey);
    }
    return keys.size();
}

} // namespace Assimp::Legacy
