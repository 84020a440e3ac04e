// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGExporter.h"

#include "AssetLib/PLG/PLGExportMaterials.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Flatten/VertexTable.h"

#include <assimp-legacy/keys.h>

namespace Assimp {
namespace Legacy::PLG {
namespace {

std::optional<std::int32_t> LevelSizeOf(const aiNode &node) {
    const std::optional<std::int32_t> size = FindInteger(node.mMetaData, AI_METADATA_PLG_LOD_SIZE);
    return size >= 0 ? size : std::nullopt;
}

/// Each node's parts, with the undrawn meshes of a level of detail among them.
std::vector<std::vector<Part>> PartsByNode(const FlatScene &flat) {
    std::vector<std::vector<Part>> parts(flat.Nodes().size());
    for (const Part &part : flat.Parts()) {
        parts[part.mNode].push_back(part);
    }
    for (const aiMesh *mesh : flat.UndrawnMeshes()) {
        if (const std::optional<std::size_t> node = flat.Find(ViewOf(mesh->mName));
                node && LevelSizeOf(*flat.Nodes()[*node].mNode)) {
            parts[*node].push_back({ mesh, *node });
        }
    }
    return parts;
}

/// In a #MULTI file the name alone says whether an object is a level of detail, so it must agree with the node.
std::string ObjectName(const aiNode &node, bool multi) {
    const std::optional<std::string> original = FindText(node.mMetaData, AI_METADATA_PLG_NAME);
    std::string name = AsObjectName(
            original && UniqueNames::CameFrom(ViewOf(node.mName), *original) ? *original : ViewOf(node.mName));
    const std::optional<Level> level = LevelIn(name);
    const std::optional<std::int32_t> size = LevelSizeOf(node);
    if (size && (!level || level->mSize != *size)) {
        return Concat(level ? level->mBase : name, '_', *size);
    }
    return multi && level && !size ? name + '_' : name;
}

Object ExportObject(const FlatScene &flat, const PlacedNode &node, const std::vector<Part> &parts,
        const DescriptorChooser &chooser) {
    const bool keepCreases = std::all_of(parts.begin(), parts.end(),
            [&](const Part &part) { return chooser.IsSmooth(flat.MaterialOf(*part.mMesh)); });
    VertexTable<3> table(keepCreases ? Welding::BetweenMeshes : Welding::All);
    FaceList facets;
    for (const Part &part : parts) {
        const aiMesh &mesh = *part.mMesh;
        const PlacedMesh placed(flat, part);
        const std::vector<std::uint32_t> places = AddPositions(table, placed.Positions());
        const aiMaterial &material = flat.MaterialOf(mesh);
        const Surface surface = SurfaceOf(material, mesh);
        const Descriptor descriptor = chooser.For(material, surface);
        facets.Reserve(mesh.mNumFaces, 3 * std::size_t{ mesh.mNumFaces });
        ForEachPrimitive(mesh, [&](Span<const unsigned> corners) {
            kFaceCornerLimit.Check(corners.size());
            placed.ForEachCorner(
                    corners, [&](unsigned vertex) { facets.AddCorner(places[vertex]); },
                    chooser.GetDialect() == Dialect::Plx);
            const bool tinted = mesh.HasVertexColors(0);
            const auto facetDescriptor =
                    tinted ? chooser.ForColor(surface, FaceColor(mesh, corners, surface.mColor)) : descriptor;
            facets.EndFace(FacetKey(facetDescriptor, corners.size()));
        });
    }
    Object object;
    object.mFacets = InNotedOrder(std::move(facets), node.mNode->mMetaData);
    object.mVertices = FinishPositions(table, object.mFacets, node, true);
    return object;
}

/// The levels of each object go together, largest first, where the first of them was.
void SortLevels(std::vector<Object> &objects) {
    std::map<std::string_view, std::size_t> firstOfBase;
    std::vector<std::tuple<std::size_t, std::int32_t, std::size_t>> order;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        const std::optional<Level> level = LevelIn(objects[i].mName);
        order.emplace_back(
                level ? firstOfBase.try_emplace(level->mBase, i).first->second : i, level ? -level->mSize : 0, i);
    }
    std::sort(order.begin(), order.end());
    std::vector<Object> sorted;
    sorted.reserve(objects.size());
    for (const auto &[place, size, index] : order) {
        sorted.push_back(std::move(objects[index]));
    }
    objects = std::move(sorted);
}

Document ExportDocument(const aiScene &scene, Job &job) {
    const FlatScene flat(scene);
    const DescriptorChooser chooser(scene, job);
    Document document{ chooser.GetDialect(), FindValue<bool>(scene.mMetaData, kMultiKey).value_or(false), {} };
    for (const PlacedNode &node : flat.Nodes()) {
        document.mMulti = document.mMulti || LevelSizeOf(*node.mNode);
    }
    const std::vector<std::vector<Part>> parts = PartsByNode(flat);
    std::uint64_t meshesOnImport = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const PlacedNode &node = flat.Nodes()[i];
        if (!parts[i].empty() || FindText(node.mNode->mMetaData, kUnusedVerticesKey)) {
            Object &object = document.mObjects.emplace_back(ExportObject(flat, node, parts[i], chooser));
            object.mName = ObjectName(*node.mNode, document.mMulti);
            kItemLimit.Check(meshesOnImport += std::max<std::size_t>(CountKeys(object.mFacets), 1));
        }
    }
    if (document.mObjects.empty()) {
        Fail("the scene has no geometry to write");
    }
    if (document.mMulti) {
        SortLevels(document.mObjects);
    }
    const unsigned held =
            (CameFrom(scene, kFormat) ? kNormals : 0U) | (document.mDialect == Dialect::Rend386 ? kOpacity : 0U);
    WarnOfLosses(scene, held, job.Log());
    return document;
}

} // namespace
} // namespace Legacy::PLG

PLGExporter::PLGExporter() : BaseExporter(Legacy::PLG::kFormat) {}

Legacy::Buffer PLGExporter::Export(
        const aiScene &scene, Legacy::Job &job, std::vector<Legacy::SideFile> & /*sideFiles*/) {
    return Legacy::PLG::Write(Legacy::PLG::ExportDocument(scene, job));
}

} // namespace Assimp
