// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGExporter.h"

#include "AssetLib/PLG/PLGDocument.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGWriter.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Legacy/Job.h"
#include "Legacy/Polygons/FaceCutter.h"

#include <assimp-legacy/config.h>
#include <assimp-legacy/keys.h>
#include <assimp/scene.h>

#include <cmath>
#include <map>
#include <tuple>

namespace Assimp::Legacy::PLG {
namespace {

// What REND386 and AVRIL can take: the limits that an export keeps, and those that it can only warn of.

constexpr std::size_t kLongestLine = 98;
constexpr std::size_t kMostFacetCorners = 20;
constexpr std::size_t kMostObjectVertices = 800;

/// Rounding moves a coordinate by up to a half, which is 1% of this.
constexpr double kSmallestSafeSize = 50;

struct Extent {
    double mSize; ///< The longest side of the box round all vertices.
    double mReach; ///< The largest coordinate, without its sign.
};

Extent ExtentOf(const Document &document) {
    aiVector3D low(std::numeric_limits<ai_real>::max());
    aiVector3D high = -low;
    for (const Object &object : document.mObjects) {
        for (const aiVector3D &v : object.mVertices) {
            low = { std::min(low.x, v.x), std::min(low.y, v.y), std::min(low.z, v.z) };
            high = { std::max(high.x, v.x), std::max(high.y, v.y), std::max(high.z, v.z) };
        }
    }
    Extent extent{ 0, 0 };
    for (unsigned axis = 0; axis < 3 && low.x <= high.x; ++axis) {
        extent.mSize = std::max(extent.mSize, double{ high[axis] } - low[axis]);
        extent.mReach = std::max<double>({ extent.mReach, high[axis], -low[axis] });
    }
    return extent;
}

bool HasFractions(const Object &object) {
    return std::any_of(object.mVertices.begin(), object.mVertices.end(),
            [](const aiVector3D &v) { return v != aiVector3D(std::round(v.x), std::round(v.y), std::round(v.z)); });
}

void WarnOfRounding(const Document &document, double scale, Warnings &warnings) {
    const Extent extent = ExtentOf(document);
    // The power of ten that makes `length` from 1,000 to 10,000.
    const auto scaleFor = [&](double length) { return std::pow(10, std::ceil(std::log10(1000 * scale / length))); };
    if (extent.mReach > INT32_MAX) {
        warnings.Add("coordinates are too large for the 32-bit integers of REND386 and AVRIL; "
                     "try " AI_CONFIG_EXPORT_PLG_SCALE "=",
                scaleFor(extent.mReach));
    } else if (extent.mSize > 0 && extent.mSize < kSmallestSafeSize &&
               std::any_of(document.mObjects.begin(), document.mObjects.end(), HasFractions)) {
        warnings.Add("REND386 and AVRIL round coordinates to integers, which spoils a model this small; "
                     "try " AI_CONFIG_EXPORT_PLG_SCALE "=",
                scaleFor(extent.mSize));
    }
}

/// The levels of detail of one base are one object to the original programs.
bool IsOneObject(const Document &document) {
    const std::optional<Level> first = document.mMulti ? LevelIn(document.mObjects[0].mName) : std::nullopt;
    return std::all_of(document.mObjects.begin() + 1, document.mObjects.end(), [&](const Object &object) {
        const std::optional<Level> level = LevelIn(object.mName);
        return first && level && level->mBase == first->mBase;
    });
}

/// The most corners that the line of a facet has room for, in an object of no more than `vertexCount` vertices.
std::size_t MostCorners(std::size_t vertexCount) {
    constexpr std::size_t kRoomForIndices = kLongestLine - std::string_view("0x11FF 20").size();
    return std::min(kMostFacetCorners, kRoomForIndices / (Concat(vertexCount).size() + 1));
}

/// Shortens the names that could make a header too long. A level keeps its size, and levels stay levels of
/// the same base.
void ShortenNames(Document &document) {
    // That leaves room for a suffix that keeps bases apart, a level's size, and the two counts.
    constexpr std::size_t kLongestBase = 56;
    std::map<std::string, std::string> shortened;
    for (Object &object : document.mObjects) {
        const std::optional<Level> level = document.mMulti ? LevelIn(object.mName) : std::nullopt;
        const std::string base(level ? level->mBase : object.mName);
        if (base.size() > kLongestBase) {
            const std::string cut = Concat(CutUtf8(base, kLongestBase), '~', shortened.size() + 1);
            object.mName = shortened.try_emplace(base, cut).first->second + (level ? Concat('_', level->mSize) : "");
        }
    }
}

/// Warns of what the original programs would round away, crash on or not draw.
void WarnOfOriginalReaders(const Document &document, double scale, Warnings &warnings) {
    WarnOfRounding(document, scale, warnings);
    const auto isTooLarge = [](const Object &object) { return object.mVertices.size() > kMostObjectVertices; };
    if (std::any_of(document.mObjects.begin(), document.mObjects.end(), isTooLarge)) {
        warnings.Add(
                "an object has more than the ", kMostObjectVertices, " vertices that AVRIL's stock build can load");
    }
    if (!IsOneObject(document)) {
        warnings.Add("AVRIL opens only the first object of a file, unless a world file loads "
                     "it; " AI_CONFIG_EXPORT_PLG_SINGLE_OBJECT " makes one of them all");
    }
}

// Chooses the dialect of an export, and a surface descriptor for each material.

/// From its key or, after a trip through another format, from its name, to which that may have added.
std::optional<Descriptor> DescriptorOf(const aiMaterial &material) {
    if (const std::optional<int> descriptor = GetInteger(material, { AI_MATKEY_PLG_DESCRIPTOR })) {
        return static_cast<Descriptor>(*descriptor);
    }
    const std::string name = MaterialNameOf(material);
    const std::size_t end = kMaterialPrefix.size() + 4;
    Descriptor descriptor = 0;
    const bool named =
            StartsWith(name, kMaterialPrefix) && name.size() >= end &&
            std::from_chars(&name[kMaterialPrefix.size()], name.data() + end, descriptor, 16).ptr == name.data() + end;
    return named ? std::optional(descriptor) : std::nullopt;
}

bool HasColorOf(const aiMaterial &material, Descriptor descriptor, Dialect dialect, const Palette &palette) {
    const Color color = DiffuseOf(material).value_or(kDefaultDiffuse);
    const Color meant = Describe(descriptor, dialect, palette).mColor;
    const auto isNear = [](ai_real a, ai_real b) { return std::abs(a - b) < 0.005; };
    return std::equal(color.begin(), color.end(), meant.begin(), isNear);
}

/// As the importer noted it; failing that, the dialect in which most descriptors give their material's colour.
Dialect SourceDialect(const aiScene &scene, const Palette &palette) {
    if (const std::optional<Dialect> noted =
                    DialectNamed(FindText(scene.mMetaData, AI_METADATA_PLG_DIALECT).value_or(""))) {
        return *noted;
    }
    std::array<std::size_t, kDialectNames.size()> votes{};
    for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        const std::optional<Descriptor> descriptor = DescriptorOf(*material);
        for (std::size_t dialect = 0; descriptor && dialect < votes.size(); ++dialect) {
            votes[dialect] += HasColorOf(*material, *descriptor, static_cast<Dialect>(dialect), palette) ? 1 : 0;
        }
    }
    return static_cast<Dialect>(std::max_element(votes.begin(), votes.end()) - votes.begin());
}

/// A material as nearly as PLG can say it.
Surface SurfaceOf(const aiMaterial &material, const aiMesh &mesh) {
    constexpr double kSeeThrough = 0.75;
    Surface surface{ Shading::Flat, BaseColorOf(material, mesh),
        GetInteger(material, { AI_MATKEY_TWOSIDED }).value_or(0) != 0 };
    const std::optional<int> shading = GetInteger(material, { AI_MATKEY_SHADING_MODEL });
    if (OpacityOf(material) < kSeeThrough) {
        surface.mShading = Shading::Glass;
    } else if (shading == aiShadingMode_NoShading) {
        surface.mShading = Shading::Solid;
    } else if (shading == aiShadingMode_Flat && GetReal(material, { AI_MATKEY_METALLIC_FACTOR }) == 1) {
        // Only as this importer makes it: in glTF, everything is metal unless it says otherwise.
        surface.mShading = Shading::Metal;
    }
    return surface;
}

class DescriptorChooser {
public:
    DescriptorChooser(const aiScene &scene, Job &job) :
            mSourceDialect(SourceDialect(scene, mPalette)),
            mDialect(DialectNamed(job.Text(kExportDialectOption)).value_or(mSourceDialect)) {
        if (job.Text(kExportDialectOption) == "auto" && IsNamedPlx(job.Path())) {
            mDialect = Dialect::Plx;
        }
        // After another format, nothing tells a colour that was edited from one that another palette gave.
        for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
            const std::optional<Descriptor> kept = Kept(*material);
            if (kept && !GetColor(*material, kImportedColorKey) && !HasColorOf(*material, *kept, mDialect, mPalette)) {
                job.Log().Add("material ", Quote(MaterialNameOf(*material)),
                        " is written as the descriptor in its name; if you have changed its colour, rename it too");
            }
        }
    }

    Dialect GetDialect() const { return mDialect; }

    /// The descriptor that the material came from, if that still holds; otherwise the nearest to `surface`.
    Descriptor For(const aiMaterial &material, const Surface &surface) const {
        const std::optional<Descriptor> kept = Kept(material);
        return kept ? *kept : NearestDescriptor(surface, mDialect, mPalette);
    }

    /// The nearest to `surface` in another colour.
    Descriptor ForColor(Surface surface, const Color &color) const {
        surface.mColor = color;
        return NearestDescriptor(surface, mDialect, mPalette);
    }

    /// Whether the material keeps a descriptor that shades smoothly, so that doubled vertices mark creases.
    bool IsSmooth(const aiMaterial &material) const {
        const std::optional<Descriptor> kept = Kept(material);
        return kept && Describe(*kept, mDialect, mPalette).IsSmooth();
    }

private:
    std::optional<Descriptor> Kept(const aiMaterial &material) const {
        const std::optional<Color> imported = GetColor(material, kImportedColorKey);
        const bool recolored = imported && imported != DiffuseOf(material);
        return mDialect == mSourceDialect && !recolored ? DescriptorOf(material) : std::nullopt;
    }

    Palette mPalette = DefaultPalette();
    Dialect mSourceDialect;
    Dialect mDialect;
};

// A scene's nodes as objects.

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
    const double scale = kScaleOption.AsFactor(job.Text(kScaleOption));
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
} // namespace Assimp::Legacy::PLG

namespace Assimp {

PLGExporter::PLGExporter() : BaseExporter(Legacy::PLG::kFormat) {}

Legacy::Buffer PLGExporter::Export(const aiScene &scene, Legacy::ExportJob &job) {
    return Legacy::PLG::Write(Legacy::PLG::ExportDocument(scene, job));
}

} // namespace Assimp
