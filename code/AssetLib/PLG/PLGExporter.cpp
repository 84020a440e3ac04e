// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGExporter.h"

#include "AssetLib/PLG/PLGExportLimits.h"
#include "AssetLib/PLG/PLGExportMaterials.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Legacy/Polygons/FaceCutter.h"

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
    const std::string_view current =
            original && UniqueNames::CameFrom(ViewOf(node.mName), *original) ? *original : ViewOf(node.mName);
    std::string name = AsObjectName(AsSpelled(current, FindText(node.mMetaData, kNameSpellingKey).value_or("")));
    const std::optional<Level> level = LevelIn(name);
    const std::optional<std::int32_t> size = LevelSizeOf(node);
    if (size && (!level || level->mSize != *size)) {
        return Concat(level ? level->mBase : name, '_', *size);
    }
    return multi && level && !size ? name + '_' : name;
}

double ScaleOf(const Job &job) {
    const std::string text = job.Text(kScaleOption);
    const double scale = ParseNumber<double>(text).value_or(0);
    if (!std::isfinite(scale) || scale <= 0) {
        Fail(kScaleOption.mName, " cannot be ", Quote(text), "; it takes a number above 0, such as 1000 or 0.5");
    }
    return scale;
}

class ObjectMaker {
public:
    ObjectMaker(const FlatScene &flat, const DescriptorChooser &chooser, double scale) :
            mFlat(flat), mChooser(chooser), mScale(scale), mSameFormat(CameFrom(flat.Scene(), kFormat)) {}

    /// One object of `parts`, with what the importer noted on `node`.
    Object Make(const PlacedNode &node, const std::vector<Part> &parts) const {
        const bool keepCreases = std::all_of(parts.begin(), parts.end(),
                [&](const Part &part) { return mChooser.IsSmooth(mFlat.MaterialOf(*part.mMesh)); });
        VertexTable<3> table(keepCreases ? Welding::BetweenMeshes : Welding::All);
        std::size_t vertexCount = 0;
        for (const Part &part : parts) {
            vertexCount += part.mMesh->mNumVertices;
        }
        FaceList facets;
        for (const Part &part : parts) {
            AddPart(part, MostCorners(vertexCount), table, facets);
        }
        Object object;
        object.mFacets = InNotedOrder(std::move(facets), node.mNode->mMetaData);
        object.mVertices = FinishPositions(table, object.mFacets, node, true);
        if (mScale != 1) {
            Scale(object.mVertices);
        }
        return object;
    }

private:
    void AddPart(const Part &part, std::size_t mostCorners, VertexTable<3> &table, FaceList &facets) const {
        const aiMesh &mesh = *part.mMesh;
        const PlacedMesh placed(mFlat, part);
        const std::vector<std::uint32_t> places = AddPositions(table, placed.Positions());
        const aiMaterial &material = mFlat.MaterialOf(mesh);
        const Surface surface = SurfaceOf(material, mesh);
        const Descriptor plain = mChooser.For(material, surface);
        const bool clockwise = mChooser.GetDialect() == Dialect::Plx;
        const auto addFacet = [&](Span<const unsigned> corners, Descriptor descriptor) {
            placed.ForEachCorner(
                    corners, [&](unsigned vertex) { facets.AddCorner(places[vertex]); }, clockwise);
            facets.EndFace(FacetKey(descriptor, corners.size()));
        };
        facets.Reserve(mesh.mNumFaces, 3 * std::size_t{ mesh.mNumFaces });
        ForEachPrimitive(mesh, [&](Span<const unsigned> corners) {
            const Descriptor descriptor = mesh.HasVertexColors(0) ?
                                                  mChooser.ForColor(surface, FaceColor(mesh, corners, surface.mColor)) :
                                                  plain;
            if (corners.size() <= 3 || mSameFormat) {
                kFaceCornerLimit.Check(corners.size());
                addFacet(corners, descriptor);
            } else {
                CutIntoConvexPieces(placed.Positions().data(), corners, mostCorners,
                        [&](Span<const unsigned> piece) { addFacet(piece, descriptor); });
            }
        });
    }

    void Scale(std::vector<aiVector3D> &vertices) const {
        for (aiVector3D &vertex : vertices) {
            vertex = Narrow(Widen(vertex) * mScale);
            if (!IsFinite(vertex)) {
                Fail(kScaleOption.mName, '=', mScale, " makes a coordinate too large to write");
            }
        }
    }

    const FlatScene &mFlat;
    const DescriptorChooser &mChooser;
    double mScale;
    bool mSameFormat;
};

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

void AddObjectForEachNode(const FlatScene &flat, const ObjectMaker &maker, Document &document) {
    document.mMulti = FindValue<bool>(flat.Scene().mMetaData, kMultiKey).value_or(false);
    for (const PlacedNode &node : flat.Nodes()) {
        document.mMulti = document.mMulti || LevelSizeOf(*node.mNode);
    }
    const std::vector<std::vector<Part>> parts = PartsByNode(flat);
    std::uint64_t meshesOnImport = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const PlacedNode &node = flat.Nodes()[i];
        if (!parts[i].empty() || FindText(node.mNode->mMetaData, kUnusedVerticesKey)) {
            Object &object = document.mObjects.emplace_back(maker.Make(node, parts[i]));
            object.mName = ObjectName(*node.mNode, document.mMulti);
            kItemLimit.Check(meshesOnImport += std::max<std::size_t>(CountKeys(object.mFacets), 1));
        }
    }
    if (document.mMulti) {
        SortLevels(document.mObjects);
    }
}

/// It is named for the first node that draws something.
void AddSingleObject(const FlatScene &flat, const ObjectMaker &maker, Document &document, Warnings &warnings) {
    const std::vector<Part> parts = flat.Parts();
    if (parts.empty()) {
        return;
    }
    Object &object = document.mObjects.emplace_back(maker.Make(flat.Nodes()[0], parts));
    object.mName = ObjectName(*flat.Nodes()[parts[0].mNode].mNode, false);
    if (!flat.UndrawnMeshes().empty()) {
        warnings.Add("a single object has no place for levels of detail that are not drawn");
    }
}

Document ExportDocument(const aiScene &scene, Job &job) {
    const FlatScene flat(scene);
    const DescriptorChooser chooser(scene, job);
    const double scale = ScaleOf(job);
    const ObjectMaker maker(flat, chooser, scale);
    Document document{ chooser.GetDialect(), false, {} };
    if (job.Flag(kSingleObjectOption)) {
        AddSingleObject(flat, maker, document, job.Log());
    } else {
        AddObjectForEachNode(flat, maker, document);
    }
    if (document.mObjects.empty()) {
        Fail("the scene has no geometry to write");
    }
    const bool sameFormat = CameFrom(scene, kFormat);
    if (!sameFormat) {
        ShortenNames(document);
    }
    const bool asItCame = sameFormat && scale == 1 && !job.Flag(kSingleObjectOption);
    if (!asItCame && document.mDialect == Dialect::Rend386) {
        WarnOfOriginalReaders(document, scale, job.Log());
    }
    const unsigned held = (sameFormat ? kNormals : 0U) | (document.mDialect == Dialect::Rend386 ? kOpacity : 0U);
    WarnOfLosses(scene, held, job.Log());
    return document;
}

} // namespace
} // namespace Legacy::PLG

PLGExporter::PLGExporter() : BaseExporter(Legacy::PLG::kFormat) {}

Legacy::Buffer PLGExporter::Export(const aiScene &scene, Legacy::Job &job) {
    return Legacy::PLG::Write(Legacy::PLG::ExportDocument(scene, job));
}

} // namespace Assimp
