// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxGeometry.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Memory.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Polygons/Normals.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

class GeometryWriter {
public:
    GeometryWriter(const Meshes &meshes, Objects &objects) : mMeshes(meshes), mObjects(objects), mOut(objects.Out()) {
        for (const aiMesh *mesh : meshes) {
            mVertexCount += mesh->mNumVertices;
            mFaceCount += mesh->mNumFaces;
        }
        if (mVertexCount > INT32_MAX) {
            Fail("a node draws ", mVertexCount, " vertices; the format holds ", INT32_MAX);
        }
    }

    /// Returns the materials.
    std::vector<unsigned> Write() {
        mOut.Leaf("GeometryVersion", { 124 });
        mOut.Array("Vertices", Gather(3, [](const aiMesh &mesh) { return mesh.mVertices; }));
        mOut.Array("PolygonVertexIndex", Corners(true));
        if (Any([](const aiMesh *mesh) { return mesh->HasNormals(); })) {
            WriteNormals();
        }
        for (unsigned set = 0; Any([&](const aiMesh *mesh) { return mesh->HasVertexColors(set); }); ++set) {
            WriteElement("LayerElementColor", set, Concat("Color", set), "ByPolygonVertex", "IndexToDirect", [&] {
                mOut.Array("Colors", Gather(
                                             4, [&](const aiMesh &mesh) { return mesh.mColors[set]; }, 1));
                mOut.Array("ColorIndex", Corners(false));
            });
        }
        for (unsigned set = 0; Any([&](const aiMesh *mesh) { return mesh->HasTextureCoords(set); }); ++set) {
            WriteElement("LayerElementUV", set, UvSetName(set), "ByPolygonVertex", "IndexToDirect", [&] {
                mOut.Array("UV", Gather(2, [&](const aiMesh &mesh) { return mesh.mTextureCoords[set]; }));
                mOut.Array("UVIndex", Corners(false));
            });
        }
        std::vector<unsigned> materials = WriteMaterials();
        WriteLayers();
        return materials;
    }

private:
    template <class Predicate>
    bool Any(Predicate predicate) const {
        return std::any_of(mMeshes.begin(), mMeshes.end(), predicate);
    }

    /// The first `width` numbers for each vertex, from the array that `arrayOf` gives for its mesh. Where that is null,
    /// they are `absent`.
    template <class ArrayOf>
    std::vector<double> Gather(unsigned width, ArrayOf arrayOf, double absent = 0) const {
        std::vector<double> numbers;
        ReserveLarge(numbers, width * mVertexCount);
        for (const aiMesh *mesh : mMeshes) {
            const auto *const array = arrayOf(*mesh);
            for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
                for (unsigned i = 0; i < width; ++i) {
                    const double number = array != nullptr ? array[vertex][i] : absent;
                    numbers.push_back(std::isfinite(number) ? number + 0 : 0);
                }
            }
        }
        return numbers;
    }

    /// The vertex at each corner. `markEnds` inverts the bits of each polygon's last.
    std::vector<std::int32_t> Corners(bool markEnds) const {
        std::vector<std::int32_t> corners;
        ReserveLarge(corners, 3 * mFaceCount);
        std::uint32_t first = 0;
        for (const aiMesh *mesh : mMeshes) {
            for (const aiFace &face : FacesOf(*mesh)) {
                for (const unsigned vertex : CornersOf(face)) {
                    corners.push_back(static_cast<std::int32_t>(first + vertex));
                }
                corners.back() = markEnds ? ~corners.back() : corners.back();
            }
            first += mesh->mNumVertices;
        }
        return corners;
    }

    void WriteNormals() {
        std::vector<aiVector3D> madeUp;
        const auto normalsOf = [&](const aiMesh &mesh) {
            if (!mesh.HasNormals()) {
                madeUp = SmoothNormals(mesh, SpanOf(mesh.mVertices, mesh.mNumVertices));
            }
            return mesh.HasNormals() ? mesh.mNormals : madeUp.data();
        };
        WriteElement("LayerElementNormal", 0, "", "ByVertice", "Direct",
                [&] { mOut.Array("Normals", Gather(3, normalsOf)); });
    }

    std::vector<unsigned> WriteMaterials() {
        std::vector<unsigned> materials;
        std::map<unsigned, std::int32_t> slots;
        for (const aiMesh *mesh : mMeshes) {
            if (slots.emplace(mesh->mMaterialIndex, static_cast<std::int32_t>(materials.size())).second) {
                materials.push_back(mesh->mMaterialIndex);
            }
        }
        const bool allSame = materials.size() == 1;
        std::vector<std::int32_t> ofFaces(allSame ? 1 : 0);
        for (const aiMesh *mesh : mMeshes) {
            ofFaces.insert(ofFaces.end(), allSame ? 0 : mesh->mNumFaces, slots[mesh->mMaterialIndex]);
        }
        WriteElement("LayerElementMaterial", 0, "", allSame ? "AllSame" : "ByPolygon", "IndexToDirect",
                [&] { mOut.Array("Materials", ofFaces); });
        return materials;
    }

    void WriteElement(const char *type, unsigned layer, const std::string &name, const char *mapping,
            const char *reference, const Records::AddChildren &addArrays) {
        mLayers.resize(std::max<std::size_t>(mLayers.size(), layer + 1));
        mLayers[layer].push_back(type);
        mOut.Block(type, { static_cast<std::int32_t>(layer) }, [&] {
            mObjects.Version(101);
            mObjects.Text("Name", name);
            mObjects.Text("MappingInformationType", mapping);
            mObjects.Text("ReferenceInformationType", reference);
            addArrays();
        });
    }

    void WriteLayers() const {
        for (std::size_t layer = 0; layer < mLayers.size(); ++layer) {
            const auto index = static_cast<std::int32_t>(layer);
            mOut.Block("Layer", { index }, [&] {
                mObjects.Version(100);
                for (const char *type : mLayers[layer]) {
                    mOut.Block("LayerElement", {}, [&] {
                        mObjects.Text("Type", type);
                        mOut.Leaf("TypedIndex", { index });
                    });
                }
            });
        }
    }

    const Meshes &mMeshes;
    Objects &mObjects;
    Records &mOut;
    std::size_t mVertexCount = 0;
    std::size_t mFaceCount = 0;
    std::vector<std::vector<const char *>> mLayers; ///< The types of each one's elements.
};

} // namespace

Geometry AddGeometry(const Meshes &meshes, Objects &objects) {
    Geometry geometry;
    geometry.mId = objects.Add({ "Geometry", "Geometry" }, ViewOf(meshes.front()->mName), "Mesh",
            [&] { geometry.mMaterials = GeometryWriter(meshes, objects).Write(); });
    return geometry;
}

std::string UvSetName(unsigned set) {
    return set == 0 ? "UVMap" : Concat("UVMap", set + 1);
}

} // namespace Assimp::Legacy::Output::Fbx
