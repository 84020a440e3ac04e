// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/MESH/MESHExporter.h"

#include "AssetLib/MESH/MESHFormat.h"
#include "AssetLib/MESH/MESHWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/Flatten/VertexTable.h"

#include <tuple>

namespace Assimp::Legacy::MESH {
namespace {

Property PropertyOf(const aiMaterial &material) {
    return { DiffuseOf(material).value_or(kDefaultDiffuse), GetReal(material, { AI_MATKEY_REFLECTIVITY }).value_or(0),
        HighlightOf(material) };
}

/// The scene's materials in their order, and after them a property for each colour that vertex colours give a facet.
class PropertyList {
public:
    explicit PropertyList(const aiScene &scene) {
        std::size_t tintedFaces = 0;
        for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
            tintedFaces += mesh->HasVertexColors(0) ? std::max(mesh->mNumFaces, mesh->mNumVertices) : 0;
        }
        // Each property becomes a material on import, so their number must stay modest.
        constexpr std::size_t kColorsIn5Bits = 32768;
        mSteps = tintedFaces <= kColorsIn5Bits ? 255 : 31;
        for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
            mProperties.push_back(PropertyOf(*material));
        }
    }

    std::uint32_t Tinted(Property property, const Color &color) {
        std::transform(color.begin(), color.end(), property.mColor.begin(),
                [&](ai_real value) { return std::round(value * mSteps) / mSteps; });
        const auto [entry, isNew] =
                mTinted.try_emplace({ property.mColor, property.mReflectance, property.mShine }, mProperties.size());
        if (isNew) {
            mProperties.push_back(property);
        }
        return static_cast<std::uint32_t>(entry->second);
    }

    std::vector<Property> Finish(const ValueRanges &ranges) {
        kItemLimit.Check(mProperties.size());
        for (Property &property : mProperties) {
            property = { ranges.HoldAll(property.mColor, "a colour"),
                ranges.Hold(property.mReflectance, "a reflectance"), ranges.Hold(property.mShine, "a shine") };
        }
        return std::move(mProperties);
    }

private:
    ai_real mSteps;
    std::vector<Property> mProperties;
    std::map<std::tuple<Color, ai_real, ai_real>, std::size_t> mTinted;
};

Document ExportDocument(const aiScene &scene, Job &job) {
    const FlatScene flat(scene);
    const std::vector<Part> parts = flat.Parts();
    const bool sameFormat = CameFrom(scene, kFormat);
    VertexTable<3> table(WeldingFor(sameFormat, parts.size()));
    PropertyList properties(scene);
    FaceList facets;
    for (const Part &part : parts) {
        const aiMesh &mesh = *part.mMesh;
        const PlacedMesh placed(flat, part);
        const std::vector<std::uint32_t> places = AddPositions(table, placed.Positions());
        const Property property = PropertyOf(flat.MaterialOf(mesh));
        const Color base = BaseColorOf(flat.MaterialOf(mesh), mesh);
        const std::uint32_t plain =
                mesh.mMaterialIndex < scene.mNumMaterials ? mesh.mMaterialIndex : properties.Tinted(property, base);
        facets.Reserve(mesh.mNumFaces, 3 * std::size_t{ mesh.mNumFaces });
        ForEachPrimitive(mesh, [&](Span<const unsigned> corners) {
            kFaceCornerLimit.Check(corners.size());
            placed.ForEachCorner(corners, [&](unsigned vertex) { facets.AddCorner(places[vertex]); });
            facets.EndFace(
                    mesh.HasVertexColors(0) ? properties.Tinted(property, FaceColor(mesh, corners, base)) : plain);
        });
    }
    Document document{ InNotedOrder(std::move(facets), scene.mRootNode->mMetaData), {},
        properties.Finish(ValueRanges(sameFormat, job.Log())) };
    const bool negateZ = !FindValue<bool>(scene.mMetaData, kKeptCoordinatesKey).value_or(false);
    document.mVertices = FinishPositions(table, document.mFacets, flat.Nodes()[0], negateZ);
    if (document.mVertices.empty()) {
        Fail("the scene has no geometry to write");
    }
    WarnOfLosses(scene, 0, job.Log());
    return document;
}

} // namespace
} // namespace Assimp::Legacy::MESH

namespace Assimp {

MESHExporter::MESHExporter() : BaseExporter(Legacy::MESH::kFormat) {}

Legacy::Buffer MESHExporter::Export(const aiScene &scene, Legacy::ExportJob &job) {
    return Legacy::MESH::Write(Legacy::MESH::ExportDocument(scene, job));
}

} // namespace Assimp
