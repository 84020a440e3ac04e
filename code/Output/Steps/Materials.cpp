// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/CommonImages.h"
#include "Legacy/Images/ImageFile.h"
#include "Output/Common/Materials.h"

#include <set>
#include <utility>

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
        Image image = DecodeImage(file);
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

/// Gives each embedded picture to `files`, and refers to it by the name that it gets there.
void NamePictures(Draft &draft, Publisher &files) {
    const Draft before = draft;
    const SceneView view(before);
    TextureFiles names(view.Scene(), files);
    ChangeReferences(draft, [&](const std::string &reference) { return names.NameFor(reference); });
    draft.mTextures.clear();
}

} // namespace

void MaterialsAsVertexColors(Draft &draft, Context & /*context*/) {
    if (!HasMaterialColors(draft) && !HasVertexColors(draft)) {
        return;
    }
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        const Shared<aiMesh> unpainted = mesh;
        const VertexPaint paint(draft, *unpainted);
        aiMesh &painted = Writable(mesh);
        for (aiColor4D *&colors : painted.mColors) {
            delete[] std::exchange(colors, nullptr);
        }
        painted.mColors[0] = new aiColor4D[mesh->mNumVertices];
        for (unsigned vertex = 0; vertex < mesh->mNumVertices; ++vertex) {
            painted.mColors[0][vertex] = paint.At(vertex);
        }
    }
}

void LeaveOutMaterialColors(Draft &draft, Context &context) {
    if (HasMaterialColors(draft)) {
        context.mJob.Log().Add("the materials' colours are left out");
    }
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        material = MakeMaterial(MaterialNameOf(*material));
    }
}

void UntintPictures(Draft &draft, Context & /*context*/) {
    const TextureReferences references = ReferencesOf(draft);
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        if (DiffusePictureOf(*material, references) != nullptr) {

            SetReals(Writable(material), { AI_MATKEY_COLOR_DIFFUSE }, kWhite);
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

        SetText(Writable(material), kOpacityMap, map->second);
    }
    if (losesBlending) {
        context.mJob.Log().Add("materials that blend, but whose pictures are not see-through, become opaque");
    }
}

void EmbedPictures(Draft &draft, Context &context) {
    if (context.mSourcePath.empty()) {
        return;
    }
    const std::vector<std::string> missing =
            UnescapeLines(FindText(draft.mMetadata.get(), kSourceMissingTexturesKey).value_or(""));
    const std::set<std::string> warnedOf(missing.begin(), missing.end());
    ModelFolder folder(context.mJob.IO(), context.mSourcePath, &context.mJob.Cached<FolderListings>());
    for (const auto &[reference, embedded] : ReferencesOf(draft)) {
        if (embedded != nullptr || reference.empty() || warnedOf.count(reference) != 0) {
            continue;
        }
        try {
            const std::optional<std::string> path = folder.Find(reference);
            if (path) {
                draft.mTextures.push_back(MakeTexture(reference, ReadWholeFile(context.mJob.IO(), *path)));
            } else {
                context.mJob.Log().Add("texture ", Quote(reference), " is not in the model's folder");
            }
        } catch (const Error &error) {
            context.mJob.Log().Add("texture ", Quote(reference), " is not copied: ", error.what());
        }
    }
}

void PicturesAsPngOrJpeg(Draft &draft, Context &context) {
    std::set<const aiTexture *> undecoded;
    std::uint64_t pixels = 0;
    for (Shared<aiTexture> &texture : draft.mTextures) {
        if (IsPngOrJpeg(*texture)) {
            continue;
        }
        try {
            const Image image = DecodeImage(TextureAsFile(*texture));
            kAllImagesLimit.Check(pixels += image.mPixels.size());
            texture = MakeTexture(ViewOf(texture->mFilename), EncodePng(image));
        } catch (const Error &error) {
            context.mJob.Log().Add("texture ", Quote(ViewOf(texture->mFilename)), " is left out: ", error.what());
            undecoded.insert(texture.get());
        }
    }
    if (!undecoded.empty()) {
        const TextureReferences references = ReferencesOf(draft);
        ChangeReferences(draft, [&](const std::string &reference) {
            return undecoded.count(references.at(reference)) != 0 ? "" : reference;
        });
    }
}

void ForgetMissingPictures(Draft &draft, Context &context) {
    if (!context.mSourcePath.empty()) {
        const TextureReferences references = ReferencesOf(draft);
        ChangeReferences(draft,
                [&](const std::string &reference) { return references.at(reference) != nullptr ? reference : ""; });
    }
}

void WritePicturesBeside(Draft &draft, Context &context) {
    NamePictures(draft, context.mJob.Files());
}

void NameEmbeddedPictures(Draft &draft, Context &context) {
    StagedFiles none;
    const std::unique_ptr<IOSystem> emptyFolder = MakeStagingIO(none);
    Publisher unpublished(*emptyFolder, context.mJob.Path());
    NamePictures(draft, unpublished);
    for (const SideFile &file : unpublished.SideFiles()) {
        draft.mTextures.push_back(MakeTexture(file.mPath, file.mContent));
    }
}

void LeaveOutPictures(Draft &draft, Context & /*context*/) {
    ChangeReferences(draft, [](const std::string &) { return ""; });
    draft.mTextures.clear();
}

} // namespace Assimp::Legacy::Output
