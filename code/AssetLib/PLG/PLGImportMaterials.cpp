// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGImportMaterials.h"

#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGReader.h"
#include "Legacy/Base/Error.h"
#include "Legacy/IO/Disk.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"

#include <assimp-legacy/keys.h>
#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::PLG {
namespace {

/// The file that `option` names, at that path or else beside the model, as `read` understands it.
template <class Result>
std::optional<Result> ReadOptionFile(Job &job, const Option &option, Result (*read)(Buffer, Warnings &)) {
    const std::string name = job.Text(option);
    if (name.empty()) {
        return std::nullopt;
    }
    const std::string path = FileExists(job.IO(), name) ?
                                     name :
                                     ModelFolder(job.IO(), job.Path(), &job.Listings()).Find(name).value_or(name);
    try {
        return read(ReadModelFile(job.IO(), path), job.Log());
    } catch (const Error &error) {
        Fail(option.mName, '=', Quote(name), ": ", error.what());
    }
}

std::unique_ptr<aiMaterial> MaterialFor(Descriptor descriptor, const Surface &surface) {
    constexpr std::array kModes{ aiShadingMode_NoShading, aiShadingMode_Flat, aiShadingMode_Flat, aiShadingMode_Flat,
        aiShadingMode_Gouraud, aiShadingMode_Phong };
    std::unique_ptr<aiMaterial> material = MakeMaterial(Concat(kMaterialPrefix, Hex(descriptor, 4)));
    SetInteger(*material, { AI_MATKEY_PLG_DESCRIPTOR }, descriptor);
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, surface.mColor);
    SetReals(*material, kImportedColorKey, surface.mColor);
    SetInteger(*material, { AI_MATKEY_SHADING_MODEL }, kModes[static_cast<std::size_t>(surface.mShading)]);
    if (surface.mTwoSided) {
        SetInteger(*material, { AI_MATKEY_TWOSIDED }, 1);
    }
    if (surface.mShading == Shading::Metal) {
        SetReal(*material, { AI_MATKEY_METALLIC_FACTOR }, 1);
        SetReal(*material, { AI_MATKEY_ROUGHNESS_FACTOR }, 0.5);
    } else if (surface.mShading == Shading::Glass) {
        SetReal(*material, { AI_MATKEY_OPACITY }, 0.5);
    } else if (surface.mShading == Shading::Phong) {
        SetReal(*material, { AI_MATKEY_SHININESS }, 0);
    }
    return material;
}

} // namespace

MaterialTable::MaterialTable(Dialect dialect, Job &job, SceneBuilder &scene) :
        mDialect(dialect), mJob(job), mScene(scene),
        mPalette(ReadOptionFile(job, kPaletteOption, ReadPalette).value_or(DefaultPalette())),
        mWarnOfPalette(dialect != Dialect::Rend386 && job.Text(kPaletteOption).empty()),
        mSurfaceMap(ReadOptionFile(job, kSurfaceMapOption, ReadSurfaceMap)) {}

const MaterialTable::Entry &MaterialTable::For(Descriptor descriptor) {
    const auto [entry, isNew] = mEntries.try_emplace(descriptor);
    if (isNew) {
        const Surface surface = Describe(Unmapped(descriptor), mDialect, mPalette);
        if (surface.mFromPalette && std::exchange(mWarnOfPalette, false)) {
            mJob.Log().Add("the colours are stand-ins: the ", kDialectNames[static_cast<std::size_t>(mDialect)],
                    " dialect needs its book's palette, which " AI_CONFIG_IMPORT_PLG_PALETTE " can name");
        }
        entry->second = { mScene.AddMaterial(MaterialFor(descriptor, surface)), surface.IsSmooth() };
    }
    return entry->second;
}

Descriptor MaterialTable::Unmapped(Descriptor descriptor) const {
    if (mDialect != Dialect::Rend386 || (descriptor & kMappedBit) == 0) {
        return descriptor;
    }
    if (!mSurfaceMap) {
        mJob.Log().Add("the colours of mapped surfaces are stand-ins: they need the surface map of the model's world, "
                       "which " AI_CONFIG_IMPORT_PLG_SURFACE_MAP " can name");
        return descriptor;
    }
    const std::size_t index = BitField(descriptor, 0, 14);
    if (index >= mSurfaceMap->size()) {
        mJob.Log().Add("the surface map has ", mSurfaceMap->size(), " entries, so 0x", Hex(descriptor, 4),
                " is read as an ordinary descriptor");
        return descriptor;
    }
    return (*mSurfaceMap)[index];
}

} // namespace Assimp::Legacy::PLG
