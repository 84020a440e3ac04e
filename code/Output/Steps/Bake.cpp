// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Bake.h"

#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Output/Flat/PlacedParts.h"

namespace Assimp::Legacy::Output {
namespace {

MeshBuilder BuilderOf(const std::vector<Triangle> &triangles) {
    MeshBuilder builder(triangles.size());
    for (const Triangle &triangle : triangles) {
        builder.AddFace(triangle.size(), [&](unsigned corner) { return triangle[corner]; });
    }
    return builder;
}

MeshBuilder TrianglesOutward(const PlacedPart &part) {
    std::vector<Triangle> triangles;
    part.ForEachFace(3, [&](Span<const unsigned> corners) {
        triangles.push_back({ corners[0], corners[1], corners[2] });
    });
    return BuilderOf(triangles);
}

template <class T>
void CopyIfAny(MeshBuilder &builder, T *&array, const T *source) {
    if (source != nullptr) {
        builder.Fill(array, [&](std::uint32_t vertex) { return source[vertex]; });
    }
}

std::unique_ptr<aiMesh> BakePart(const PlacedPart &part) {
    const aiMesh &source = part.mMesh;
    const PlacedMesh &placed = part.mPlaced;
    MeshBuilder builder = TrianglesOutward(part);
    VertexUse use(source.mNumVertices);
    builder.ShareVertices(use);
    aiMesh &mesh = builder.Mesh();
    CopyIfAny(builder, mesh.mVertices, placed.Positions().data());
    if (source.HasNormals()) {
        CopyIfAny<aiVector3D>(builder, mesh.mNormals, placed.Normals().data());
    }
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++set) {
        CopyIfAny<aiVector3D>(builder, mesh.mTextureCoords[set], source.mTextureCoords[set]);
        mesh.mNumUVComponents[set] = source.mNumUVComponents[set];
    }
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_COLOR_SETS; ++set) {
        CopyIfAny<aiColor4D>(builder, mesh.mColors[set], source.mColors[set]);
    }
    mesh.mMaterialIndex = source.mMaterialIndex;
    return builder.Finish();
}

void Replace(Draft &draft, std::vector<DraftNode> nodes, std::vector<Shared<aiMesh>> meshes) {
    draft.mNodes = std::move(nodes);
    draft.mMeshes = std::move(meshes);
    draft.mAnimations.clear();
    draft.mCameras.clear();
    draft.mLights.clear();
}

} // namespace

void Bake(Draft &draft, Context & /*context*/) {
    std::vector<Shared<aiMesh>> meshes;
    UniqueNames names;
    std::vector<DraftNode> nodes{ { names.Take("scene") } };
    ForEachPlacedPart(draft, [&](const PlacedPart &part) {
        const std::string name = names.Take(ViewOf(part.mNode.mName));
        std::unique_ptr<aiMesh> mesh = BakePart(part);
        mesh->mName = name;
        nodes.push_back({ name, 0, Matrix(), { static_cast<unsigned>(meshes.size()) } });
        meshes.push_back(std::move(mesh));
    });
    Replace(draft, std::move(nodes), std::move(meshes));
}

void JoinIntoOneSolid(Draft &draft, Context & /*context*/) {
    RowSet<ai_real, 3> places;
    std::vector<Triangle> triangles;
    ForEachPlacedPart(draft, [&](const PlacedPart &part) {
        const auto placeOf = [&, positions = part.mPlaced.Positions()](unsigned vertex) {
            return places.Add({ positions[vertex].x, positions[vertex].y, positions[vertex].z });
        };
        part.ForEachFace(3, [&](Span<const unsigned> corners) {
            const Triangle joined{ placeOf(corners[0]), placeOf(corners[1]), placeOf(corners[2]) };
            if (joined[0] != joined[1] && joined[1] != joined[2] && joined[2] != joined[0]) {
                triangles.push_back(joined);
            }
        });
    });
    MeshBuilder builder = BuilderOf(triangles);
    builder.KeepVertices(static_cast<std::uint32_t>(places.Keys().size()));
    builder.Fill(builder.Mesh().mVertices, [&](std::uint32_t vertex) { return VectorIn(places.Keys()[vertex]); });
    std::vector<Shared<aiMesh>> meshes;
    if (!triangles.empty()) {
        meshes.push_back(builder.Finish());
    }
    Replace(draft, { { "scene" }, { "model", 0, Matrix(), { 0 } } }, std::move(meshes));
    draft.mMaterials = { MakeMaterial("material") };
    draft.mMetadata = nullptr;
}

} // namespace Assimp::Legacy::Output
