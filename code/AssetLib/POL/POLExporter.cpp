// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLExporter.h"

#include "AssetLib/POL/POLContours.h"
#include "AssetLib/POL/POLDocument.h"
#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLWriter.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/DiffuseUvs.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Polygons/FaceCutter.h"

#include <assimp-legacy/keys.h>

#include <algorithm>

namespace Assimp::Legacy::POL {
namespace {

// A scene's geometry as the three large blocks of a file, big-endian.

struct Blocks {
    Buffer mVertices;
    Buffer mPolygons;
    Buffer mAttributes;
    std::vector<std::uint32_t> mPolygonCounts; ///< For each part.
    unsigned mOtherPrimitives = 0; ///< The aiPrimitiveType bits of the points and lines that were passed over.
    bool mLeftOutSlivers = false; ///< A face without area could not be made a simple polygon.
    bool mTiled = false; ///< A texture coordinate is outside 0 to 1.
};

bool IsOutsidePicture(const aiVector3D &uv) {
    constexpr auto kRounding = ai_real(1e-6);
    return std::min(uv.x, uv.y) < -kRounding || std::max(uv.x, uv.y) > 1 + kRounding;
}

/// Whether the mesh has both a texture and coordinates for it.
bool IsTextured(const FlatScene &flat, const aiMesh &mesh) {
    return mesh.HasTextureCoords(0) && !DiffuseTextureOf(flat.MaterialOf(mesh)).empty();
}

/// Collects polygons over rows of `Width` numbers: a position, and then a colour or nothing.
template <std::size_t Width>
class BlockBuilder {
public:
    BlockBuilder(const FlatScene &flat, Attribute attribute, Welding welding, bool sameFormat) :
            mFlat(flat), mAttribute(attribute), mSameFormat(sameFormat), mTable(welding) {}

    void AddPart(const Part &part) {
        const aiMesh &mesh = *part.mMesh;
        const PlacedMesh placed(mFlat, part);
        const std::vector<std::uint32_t> places = AddVertices(mesh, placed.Positions());
        const DiffuseUvs sampled(mesh, mFlat.MaterialOf(mesh));
        const Span<const aiVector3D> uvs = IsTextured(mFlat, mesh) ? sampled.Values() : Span<const aiVector3D>();
        mBlocks.mTiled |= std::any_of(uvs.begin(), uvs.end(), IsOutsidePicture);
        std::uint32_t &count = mBlocks.mPolygonCounts.emplace_back(0);
        // A contour's key says whether it is the first of its polygon, and then how many that has.
        const auto addContour = [&](Span<const unsigned> corners, std::size_t key) {
            placed.ForEachCorner(corners, [&](unsigned vertex) {
                mContours.AddCorner(places[vertex]);
                if (mAttribute == Attribute::Uv) {
                    AddUv(uvs.empty() ? aiVector3D() : uvs[vertex]);
                }
            });
            mContours.EndFace(static_cast<std::uint32_t>(key));
            count += key > 0 ? 1 : 0;
        };
        mContours.Reserve(mesh.mNumFaces, 3 * std::size_t{ mesh.mNumFaces });
        ContourFinder finder(mesh.HasBones() ? Bytes() : GetBytes(mFlat.MaterialOf(mesh), kContoursKey));
        const aiVector3D *const positions = placed.Positions().data();
        for (std::size_t face = 0; face < FacesOf(mesh).size(); ++face) {
            if (const std::optional<Contours> found = finder.IsEmpty() ? std::nullopt : finder.Find(mesh, face)) {
                for (std::uint32_t i = 0, start = 0; i < found->mEnds.size(); start = found->mEnds[i++]) {
                    addContour({ &found->mVertices[start], found->mEnds[i] - start }, i == 0 ? found->mEnds.size() : 0);
                }
                face += found->mTriangleCount - 1;
            } else if (mesh.mFaces[face].mNumIndices >= 3) {
                AddPolygon(positions, CornersOf(mesh.mFaces[face]), addContour);
            } else {
                mBlocks.mOtherPrimitives |= PrimitiveTypeOf(mesh.mFaces[face].mNumIndices);
            }
        }
        mBlocks.mOtherPrimitives |= mesh.HasFaces() ? 0U : unsigned{ aiPrimitiveType_POINT };
    }

    Blocks Finish() {
        mBlocks.mVertices.Reserve(mTable.size() * kVertexSize);
        mTable.Finish(mContours.AllCorners(), mFlat.Nodes()[0], [&](const auto &row) {
            for (std::size_t i = 0; i < 3; ++i) {
                mBlocks.mVertices.template Put<ByteOrder::Big>(ToFloat(row[i]));
            }
            for (std::size_t i = 3; i < std::min(Width, 3 + ColorSize(mAttribute)); ++i) {
                mBlocks.mAttributes.Put(ToByte(row[i]));
            }
        });
        if (mBlocks.mVertices.empty()) {
            Fail("the scene has no geometry to write");
        }
        std::uint8_t *out = mBlocks.mPolygons.Reserve(4 * (2 * mContours.size() + mContours.AllCorners().size()));
        mContours.ForEach([&](std::uint32_t contourCount, Span<const std::uint32_t> corners) {
            out = contourCount > 0 ? Store<ByteOrder::Big>(out, contourCount) : out;
            out = Store<ByteOrder::Big>(out, static_cast<std::uint32_t>(corners.size()));
            for (const std::uint32_t corner : corners) {
                out = Store<ByteOrder::Big>(out, corner);
            }
        });
        mBlocks.mPolygons.Commit(out);
        return std::move(mBlocks);
    }

private:
    template <class AddContour>
    void AddPolygon(const aiVector3D *positions, Span<const unsigned> corners, const AddContour &addContour) {
        if (mSameFormat || (corners.size() == 3 && HasThreePlaces(positions, corners))) {
            addContour(corners, 1);
            return;
        }
        const std::size_t before = mContours.size();
        CutIntoSimplePieces(positions, corners, [&](Span<const unsigned> piece) { addContour(piece, 1); });
        mBlocks.mLeftOutSlivers |= mContours.size() == before;
    }

    void AddUv(const aiVector3D &uv) {
        mBlocks.mAttributes.Put<ByteOrder::Big>(ToFloat(uv.x));
        mBlocks.mAttributes.Put<ByteOrder::Big>(ToFloat(uv.y));
    }

    std::vector<std::uint32_t> AddVertices(const aiMesh &mesh, Span<const aiVector3D> positions) {
        return mTable.AddMesh(positions.size(), [&](unsigned vertex) {
            std::array<ai_real, Width> row{ positions[vertex].x, positions[vertex].y, positions[vertex].z };
            for (unsigned i = 3; i < Width; ++i) {
                // Rounded now, so that vertices which the file cannot tell apart are welded.
                row[i] = mesh.HasVertexColors(0) ? static_cast<ai_real>(ToByte(mesh.mColors[0][vertex][i - 3])) / 255 :
                                                   1;
            }
            return row;
        });
    }

    const FlatScene &mFlat;
    Attribute mAttribute;
    bool mSameFormat;
    VertexTable<Width> mTable;
    FaceList mContours;
    Blocks mBlocks;
};

template <std::size_t Width>
Blocks BuildBlocks(
        const FlatScene &flat, const std::vector<Part> &parts, Attribute attribute, Welding welding, bool sameFormat) {
    BlockBuilder<Width> builder(flat, attribute, welding, sameFormat);
    for (const Part &part : parts) {
        builder.AddPart(part);
    }
    return builder.Finish();
}

/// Unless the scene came from POL, its polygons are cut into simple, planar ones.
/// A scene without polygons becomes a point cloud. Fails if it has no vertices either.
Blocks ExportBlocks(const FlatScene &flat, const std::vector<Part> &parts, Attribute attribute, bool sameFormat,
        Warnings &warnings) {
    const bool isCloud =
            std::none_of(parts.begin(), parts.end(), [](const Part &part) { return HasPolygons(*part.mMesh); });
    // Vertices that were split for their texture coordinates are one again.
    const Welding welding =
            isCloud ? Welding::None : WeldingFor(sameFormat && attribute != Attribute::Uv, parts.size());
    Blocks blocks = ColorSize(attribute) == 0 ? BuildBlocks<3>(flat, parts, attribute, welding, sameFormat) :
                                                BuildBlocks<7>(flat, parts, attribute, welding, sameFormat);
    if ((blocks.mOtherPrimitives & aiPrimitiveType_LINE) != 0) {
        warnings.Add("the format has no place for lines", isCloud ? "; their ends are written as a point cloud" : "");
    }
    if ((blocks.mOtherPrimitives & aiPrimitiveType_POINT) != 0 && !isCloud) {
        warnings.Add("the format has no place for points beside polygons");
    }
    if (blocks.mLeftOutSlivers) {
        warnings.Add("the format has no place for faces that are folded into a line or a point");
    }
    if (blocks.mTiled && !sameFormat) {
        warnings.Add("texture coordinates outside the format's range of 0 to 1 are kept, but a reader may not repeat "
                     "the texture");
    }
    return blocks;
}

// Groups and their materials.

std::string TextureMapFor(const aiMaterial &material, TextureFiles &textures) {
    const std::string name = textures.NameFor(DiffuseTextureOf(material));
    const std::string written = GetText(material, { AI_MATKEY_POL_TEXTURE_MAP });
    return AsSpelled(
            name.empty() || WithSlashes(written) == name ? written : name, GetText(material, kTextureMapSpellingKey));
}

void HoldToRanges(Group &group, const ValueRanges &ranges) {
    constexpr int kMostShininess = 128;
    constexpr std::array kNames{ "a diffuse colour", "an ambient colour", "a specular colour", "an emissive colour" };
    for (std::size_t i = 0; i < kNames.size(); ++i) {
        group.mColors[i] = ranges.HoldAll(group.mColors[i], kNames[i]);
    }
    group.mOpacity = ranges.Hold(group.mOpacity, "an opacity");
    group.mShininess = ranges.Hold(group.mShininess, "a shininess", kMostShininess);
}

Group GroupFor(const aiMesh &mesh, const aiMaterial &material, const Range &range) {
    Group group;
    group.mRange = range;
    group.mName = AsSpelled(mesh.mName.length > 0 ? std::string(ViewOf(mesh.mName)) : MaterialNameOf(material),
            GetText(material, kNameSpellingKey));
    group.mOpacity = Narrow<float>(OpacityOf(material));
    for (unsigned i = 0; i < kColorKeys.size(); ++i) {
        std::optional<Color> color = i == 0 ? DiffuseOf(material) : GetColor(material, kColorKeys[i]);
        // The opacity is given with the diffuse colour or not at all.
        color = !color && i == 0 && group.mOpacity != 1 ? kDefaultDiffuse : color;
        const Color given = color.value_or(Color{});
        const ai_real strength = i == 2 ? GetReal(material, { AI_MATKEY_SHININESS_STRENGTH }).value_or(1) : 1;
        std::transform(given.begin(), given.end(), group.mColors[i].begin(),
                [&](double value) { return ToFloat(value * strength); });
        group.mDefaults |= color ? 0 : 1U << i;
    }
    const std::optional<ai_real> shininess = GetReal(material, { AI_MATKEY_SHININESS });
    group.mShininess = ToFloat(shininess.value_or(0));
    group.mDefaults |= shininess ? 0 : kShininessIsDefault;
    return group;
}

/// The block of colours or texture coordinates can hold only one of them, and the texture wins.
Attribute ChooseAttribute(
        const aiScene &scene, const FlatScene &flat, const std::vector<Part> &parts, Warnings &warnings) {
    bool textured = false;
    bool colored = false;
    bool alpha = FindValue<bool>(scene.mMetaData, kHasAlphaKey).value_or(false);
    bool strayUvs = false;
    for (const Part &part : parts) {
        const aiMesh &mesh = *part.mMesh;
        const Span<aiColor4D> colors = SpanOf(mesh.mColors[0], mesh.mNumVertices);
        (IsTextured(flat, mesh) ? textured : strayUvs) |= mesh.HasTextureCoords(0);
        colored = colored || !colors.empty();
        alpha = alpha ||
                std::any_of(colors.begin(), colors.end(), [](const aiColor4D &color) { return ToByte(color.a) < 255; });
    }
    if (strayUvs) {
        warnings.Add("the format has no place for texture coordinates without a texture");
    }
    if (textured && colored) {
        warnings.Add("the format holds vertex colours or a texture, not both; the colours are left out");
    }
    if (textured || !colored) {
        return textured ? Attribute::Uv : Attribute::None;
    }
    return alpha ? Attribute::Rgba : Attribute::Rgb;
}

} // namespace
} // namespace Assimp::Legacy::POL

namespace Assimp {

POLExporter::POLExporter() : BaseExporter(Legacy::POL::kFormat) {}

Legacy::Buffer POLExporter::Export(const aiScene &scene, Legacy::ExportJob &job) {
    using namespace Legacy;
    const FlatScene flat(scene);
    std::vector<Part> parts = flat.Parts();
    // Polygons in no group go last, where an import puts them.
    std::stable_partition(parts.begin(), parts.end(),
            [&](const Part &part) { return !IsDefaultMaterial(flat.MaterialOf(*part.mMesh)); });
    const bool sameFormat = CameFrom(scene, POL::kFormat);
    POL::Document document;
    document.mComment = AsSpelled(FindText(scene.mMetaData, AI_METADATA_POL_COMMENT).value_or(""),
            FindText(scene.mMetaData, POL::kCommentSpellingKey).value_or(""));
    document.mAttribute = POL::ChooseAttribute(scene, flat, parts, job.Log());
    const POL::Blocks blocks = POL::ExportBlocks(flat, parts, document.mAttribute, sameFormat, job.Log());
    document.mVertices = blocks.mVertices;
    document.mPolygons = blocks.mPolygons;
    document.mAttributes = blocks.mAttributes;

    TextureFiles textures(scene, job.Files());
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const POL::Range range{ document.mPolygonCount, blocks.mPolygonCounts[i] };
        const aiMaterial &material = flat.MaterialOf(*parts[i].mMesh);
        document.mPolygonCount += range.mCount;
        if (range.mCount > 0 && !IsDefaultMaterial(material)) {
            POL::Group &group = document.mGroups.emplace_back(POL::GroupFor(*parts[i].mMesh, material, range));
            group.mTextureMap = POL::TextureMapFor(material, textures);
            POL::HoldToRanges(group, ValueRanges(sameFormat, job.Log()));
        }
    }
    kItemLimit.Check(document.mGroups.size());
    WarnOfLosses(scene, kUvs | kVertexColors | kDiffuseTextures | kOpacity, job.Log());
    return POL::Write(document, job.Log());
}

} // namespace Assimp
