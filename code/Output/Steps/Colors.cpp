// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Colors.h"

#include "Legacy/Base/ColorSpace.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Flatten/TextureReferences.h"
#include "Legacy/Foreign/Colors.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/Picture.h"
#include "Legacy/Images/Png.h"
#include "Output/Draft/Looks.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

/// Null if the material has none, or only names one.
const aiTexture *DiffusePictureOf(const aiMaterial &material, const TextureReferences &references) {
    const auto picture = references.find(DiffuseTextureOf(material));
    return picture != references.end() ? picture->second : nullptr;
}

/// White, with the alpha of `picture`. Blender reads that alpha. three.js has applied the picture's own already, and
/// multiplies it by the map's green. Null if the picture is opaque or damaged.
std::unique_ptr<aiTexture> OpacityMapOf(const aiTexture &picture) {
    try {
        const Buffer file = TextureAsFile(picture);
        Image image = DecodePicture(file);
        bool isOpaque = true;
        for (Rgba &pixel : image.mPixels) {
            isOpaque = isOpaque && pixel[3] == UINT8_MAX;
            pixel = { UINT8_MAX, UINT8_MAX, UINT8_MAX, pixel[3] };
        }
        const std::string name = Concat(WithoutExtension(FileNameOf(ViewOf(picture.mFilename))), "_alpha.png");
        return isOpaque ? nullptr : MakeTexture(name, EncodePng(image));
    } catch (const Error &) {
        return nullptr;
    }
}

} // namespace

void MaterialsAsVertexColors(Draft &draft, Context & /*context*/) {
    if (!HasMaterialColors(draft) && !HasVertexColors(draft)) {
        return;
    }
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        const VertexPaint paint(draft, *mesh);
        const std::shared_ptr<aiMesh> painted = CopyOf(*mesh);
        for (aiColor4D *&colors : painted->mColors) {
            delete[] std::exchange(colors, nullptr);
        }
        painted->mColors[0] = new aiColor4D[mesh->mNumVertices];
        for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
            painted->mColors[0][vertex] = paint.At(vertex);
        }
        mesh = painted;
    }
}

void LeaveOutMaterialColors(Draft &draft, Context &context) {
    if (HasMaterialColors(draft)) {
        context.mJob.Log().Add("the materials' colours are left out");
    }
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        material = MakeMaterial(GetText(*material, { AI_MATKEY_NAME }));
    }
}

void ColorsAsLinear(Draft &draft, Context & /*context*/) {
    ConvertColors(draft, LinearFromSrgb);
}

void UntintPictures(Draft &draft, Context & /*context*/) {
    const TextureReferences references = ReferencesOf(draft);
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        if (DiffusePictureOf(*material, references) != nullptr) {
            const std::shared_ptr<aiMaterial> white = CopyOf(*material);
            SetReals(*white, { AI_MATKEY_COLOR_DIFFUSE }, kWhite);
            material = white;
        }
    }
}

void AlphaAsOpacityMaps(Draft &draft, Context &context) {
    constexpr MaterialKey kOpacityMap{ AI_MATKEY_TEXTURE_OPACITY(0) };
    const TextureReferences references = ReferencesOf(draft);
    std::map<const aiTexture *, std::string> maps; // The reference to each picture's, or nothing.
    bool losesBlending = false;
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        const aiTexture *const picture = DiffusePictureOf(*material, references);
        if (picture == nullptr || AlphaModeOf(*material) == AlphaMode::Opaque ||
                !GetText(*material, kOpacityMap).empty()) {
            continue;
        }
        const auto [map, isNew] = maps.try_emplace(picture);
        if (Shared<aiTexture> made = isNew ? OpacityMapOf(*picture) : nullptr) {
            map->second = Concat('*', draft.mTextures.size());
            draft.mTextures.push_back(std::move(made));
        }
        if (map->second.empty()) {
            losesBlending = losesBlending || OpacityOf(*material) >= 1;
            continue;
        }
        const std::shared_ptr<aiMaterial> masked = CopyOf(*material);
        SetText(*masked, kOpacityMap, map->second);
        material = masked;
    }
    if (losesBlending) {
        context.mJob.Log().Add("materials that blend, but whose pictures are not see-through, become opaque");
    }
}

} // namespace Assimp::Legacy::Output
