// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGExportMaterials.h"

#include "AssetLib/PLG/PLGFormat.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/PlacedMesh.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::PLG {
namespace {

/// From its key or, after a trip through another format, from its name, to which that may have added.
std::optional<Descriptor> DescriptorOf(const aiMaterial &material) {
    if (const std::optional<int> descriptor = GetInteger(material, { AI_MATKEY_PLG_DESCRIPTOR })) {
        return static_cast<Descriptor>(*descriptor);
    }
    const std::string name = GetText(material, { AI_MATKEY_NAME });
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

} // namespace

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

DescriptorChooser::DescriptorChooser(const aiScene &scene, Job &job) :
        mSourceDialect(SourceDialect(scene, mPalette)),
        mDialect(DialectNamed(job.Text(kExportDialectOption)).value_or(mSourceDialect)) {
    if (job.Text(kExportDialectOption) == "auto" && IsNamedPlx(job.Path())) {
        mDialect = Dialect::Plx;
    }
    // After another format, nothing tells a colour that was edited from one that another palette gave.
    for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        const std::optional<Descriptor> kept = Kept(*material);
        if (kept && !GetColor(*material, kImportedColorKey) && !HasColorOf(*material, *kept, mDialect, mPalette)) {
            job.Log().Add("material ", Quote(GetText(*material, { AI_MATKEY_NAME })),
                    " is written as the descriptor in its name; if you have changed its colour, rename it too");
        }
    }
}

std::optional<Descriptor> DescriptorChooser::Kept(const aiMaterial &material) const {
    const std::optional<Color> imported = GetColor(material, kImportedColorKey);
    const bool recolored = imported && imported != DiffuseOf(material);
    return mDialect == mSourceDialect && !recolored ? DescriptorOf(material) : std::nullopt;
}

Descriptor DescriptorChooser::For(const aiMaterial &material, const Surface &surface) const {
    const std::optional<Descriptor> kept = Kept(material);
    return kept ? *kept : NearestDescriptor(surface, mDialect, mPalette);
}

Descriptor DescriptorChooser::ForColor(Surface surface, const Color &color) const {
    surface.mColor = color;
    return NearestDescriptor(surface, mDialect, mPalette);
}

bool DescriptorChooser::IsSmooth(const aiMaterial &material) const {
    const std::optional<Descriptor> kept = Kept(material);
    return kept && Describe(*kept, mDialect, mPalette).IsSmooth();
}

} // namespace Assimp::Legacy::PLG
