// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Bake.h"

#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Flatten/LentScene.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Polygons/Normals.h"

namespace Assimp::Legacy::Output {
namespace {

enum class FaceNormals { Never, WhereMissing, Always };

MeshBuilder FacesOutward(const aiMesh &mesh, const PlacedMesh &placed) {
    MeshBuilder builder(mesh.HasFaces() ? mesh.mNumFaces : mesh.mNumVertices);
    std::vector<unsigned> outward;
    ForEachPrimitive(mesh, [&](Span<const unsigned> corners) {
        outward.clear();
        placed.ForEachCorner(corners, [&](unsigned vertex) { outward.push_back(vertex); });
        builder.AddFace(outward.size(), [&](unsigned corner) { return outward[corner]; });
    });
    return builder;
}

template <class T>
void CopyIfAny(MeshBuilder &builder, T *&array, const T *source) {
    if (source != nullptr) {
        builder.Fill(array, [&](std::uint32_t vertex) { return source[vertex]; });
    }
}

std::unique_ptr<aiMesh> BakePart(const FlatScene &scene, const Part &part, FaceNormals faceNormals) {
    const aiMesh &source = *part.mMesh;
    const PlacedMesh placed(scene, part);
    const bool wanted =
            faceNormals == FaceNormals::Always || (faceNormals == FaceNormals::WhereMissing && !source.HasNormals());
    const bool flat = wanted && HasPolygons(source);
    MeshBuilder builder = FacesOutward(source, placed);
    VertexUse use(source.mNumVertices);
    if (flat) {
        builder.UnshareVertices(use);
    } else {
        builder.ShareVertices(use);
    }
    aiMesh &mesh = builder.Mesh();
    CopyIfAny(builder, mesh.mVertices, placed.Positions().data());
    if (flat) {
        AddFlatNormals(mesh);
    } else if (source.HasNormals()) {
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

void BakeAll(Draft &draft, FaceNormals faceNormals) {
    std::vector<Shared<aiMesh>> meshes;
    UniqueNames names;
    std::vector<DraftNode> nodes{ { names.Take("scene") } };
    {
        const LentScene lent(draft);
        const FlatScene scene(lent.Scene());
        for (const Part &part : scene.Parts()) {
            const std::string name = names.Take(ViewOf(scene.Nodes()[part.mNode].mNode->mName));
            std::unique_ptr<aiMesh> mesh = BakePart(scene, part, faceNormals);
            mesh->mName = name;
            nodes.push_back({ name, 0, Matrix(), { static_cast<unsigned>(meshes.size()) } });
            meshes.push_back(std::move(mesh));
        }
    }
    draft.mNodes = std::move(nodes);
    draft.mMeshes = std::move(meshes);
    draft.mAnimations.clear();
    draft.mCameras.clear();
    draft.mLights.clear();
}

} // namespace

void Bake(Draft &draft, Context & /*context*/) {
    BakeAll(draft, FaceNormals::Never);
}

void BakeWithNormals(Draft &draft, Context & /*context*/) {
    BakeAll(draft, FaceNormals::WhereMissing);
}

void BakeWithFaceNormals(Draft &draft, Context & /*context*/) {
    BakeAll(draft, FaceNormals::Always);
}

} // namespace Assimp::Legacy::Output
