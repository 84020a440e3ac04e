// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Output/Common/Hierarchy.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

using Corners = Span<const unsigned>;

void AddFace(FaceList &faces, Corners corners) {
    for (const unsigned corner : corners) {
        faces.AddCorner(corner);
    }
    faces.EndFace(0);
}

void SetFaces(aiMesh &mesh, const FaceList &faces) {
    const std::unique_ptr<aiMesh> donor = BuildFaces(faces, { 0, faces.size(), faces.Runs() }).Finish();
    std::swap(mesh.mFaces, donor->mFaces);
    std::swap(mesh.mNumFaces, donor->mNumFaces);
    mesh.mPrimitiveTypes = donor->mPrimitiveTypes;
}

/// Takes out the meshes that are null, and renumbers the rest.
void CloseGaps(Draft &draft) {
    std::vector<Shared<aiMesh>> kept;
    std::vector<unsigned> places;
    for (const Shared<aiMesh> &mesh : draft.mMeshes) {
        places.push_back(mesh ? static_cast<unsigned>(kept.size()) : kNoIndex);
        if (mesh) {
            kept.push_back(mesh);
        }
    }
    draft.mMeshes = std::move(kept);
    for (DraftNode &node : draft.mNodes) {
        std::vector<unsigned> &meshes = node.mMeshes;
        std::transform(meshes.begin(), meshes.end(), meshes.begin(), [&](unsigned mesh) { return places[mesh]; });
        meshes.erase(std::remove(meshes.begin(), meshes.end(), kNoIndex), meshes.end());
    }
}

void CutFaces(Draft &draft, std::size_t mostCorners) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        const Span<aiFace> old = FacesOf(*mesh);
        const auto stays = [&](const aiFace &face) { return SuitsFan(*mesh, CornersOf(face), mostCorners); };
        if (std::all_of(old.begin(), old.end(), stays)) {
            continue;
        }
        FaceList faces;
        ForEachCutFace(*mesh, mostCorners, [&](Corners corners) { AddFace(faces, corners); });
        SetFaces(Writable(mesh), faces);
    }
}

void LeaveOut(Draft &draft, std::size_t cornerCount, const char *what, Warnings &warnings) {
    bool found = false;
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if ((PrimitiveTypesOf(*mesh) & PrimitiveTypeOf(cornerCount)) == 0) {
            continue;
        }
        FaceList faces;
        ForEachPrimitive(*mesh, [&](Corners corners) {
            if (corners.size() != cornerCount) {
                AddFace(faces, corners);
            }
        });
        SetFaces(Writable(mesh), faces);
        mesh = mesh->HasFaces() ? mesh : nullptr;
        found = true;
    }
    if (found) {
        warnings.Add(what, " are left out");
        CloseGaps(draft);
    }
}

// Steps that put a draft's hierarchy into its vertices.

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

void TriangulatePolygons(Draft &draft, Context & /*context*/) {
    CutFaces(draft, 3);
}

void TriangulateConcavePolygons(Draft &draft, Context & /*context*/) {
    CutFaces(draft, SIZE_MAX);
}

void LeaveOutPoints(Draft &draft, Context &context) {
    LeaveOut(draft, 1, "points", context.mJob.Log());
}

void LeaveOutLines(Draft &draft, Context &context) {
    LeaveOut(draft, 2, "lines", context.mJob.Log());
}

void LeaveOutUndrawnMeshes(Draft &draft, Context &context) {
    std::vector<Shared<aiMesh>> drawn(draft.mMeshes.size());
    for (const DraftNode &node : draft.mNodes) {
        for (const unsigned mesh : node.mMeshes) {
            drawn[mesh] = draft.mMeshes[mesh]->HasPositions() ? draft.mMeshes[mesh] : nullptr;
        }
    }
    if (drawn != draft.mMeshes) {
        context.mJob.Log().Add("meshes that no node draws are left out");
        draft.mMeshes = std::move(drawn);
        CloseGaps(draft);
    }
}

void RequireMeshes(Draft &draft, Context & /*context*/) {
    if (draft.mMeshes.empty()) {
        Fail("the scene draws nothing that the format can hold");
    }
}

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
