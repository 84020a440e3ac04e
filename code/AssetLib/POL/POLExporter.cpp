// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLExporter.h"

#include "AssetLib/POL/POLExportBlocks.h"
#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLWriter.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Flatten/ValueRanges.h"
#include "Legacy/IO/Paths.h"

#include <assimp-legacy/keys.h>

#include <algorithm>

namespace Assimp {
namespace Legacy::POL {
namespace {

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
        group.mColors[i] = ranges.Hold(group.mColors[i], kNames[i]);
    }
    group.mOpacity = ranges.Hold(group.mOpacity, "an opacity");
    group.mShininess = ranges.Hold(group.mShininess, "a shininess", kMostShininess);
}

Group GroupFor(const aiMesh &mesh, const aiMaterial &material, const Range &range) {
    Group group;
    group.mRange = range;
    group.mName =
            AsSpelled(mesh.mName.length > 0 ? std::string(ViewOf(mesh.mName)) : GetText(material, { AI_MATKEY_NAME }),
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
} // namespace Legacy::POL

POLExporter::POLExporter() : BaseExporter(Legacy::POL::kFormat) {}

Legacy::Buffer POLExporter::Export(const aiScene &scene, Legacy::Job &job) {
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
