// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Pictures.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Flatten/LentScene.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Flatten/TextureReferences.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/Picture.h"
#include "Legacy/Images/Png.h"
#include "Output/Draft/StagingIO.h"

#include <set>

namespace Assimp::Legacy::Output {
namespace {

std::set<std::string> WarnedOfByImporter(const Draft &draft) {
    const std::string noted = FindText(draft.mMetadata.get(), kSourceMissingTexturesKey).value_or("");
    std::set<std::string> names;
    for (const std::string_view name : Split(noted, '\n')) {
        names.insert(Unescape(name));
    }
    return names;
}

/// Gives each embedded picture to `files`, and refers to it by the name that it gets there.
void NamePictures(Draft &draft, Publisher &files) {
    const Draft before = draft;
    const LentScene lent(before);
    TextureFiles names(lent.Scene(), files);
    ChangeReferences(draft, [&](const std::string &reference) { return names.NameFor(reference); });
    draft.mTextures.clear();
}

} // namespace

void EmbedPictures(Draft &draft, Context &context) {
    if (context.mSourcePath.empty()) {
        return;
    }
    const std::set<std::string> warnedOf = WarnedOfByImporter(draft);
    ModelFolder folder(context.mJob.IO(), context.mSourcePath, &context.mJob.Listings());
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
            const Image image = DecodePicture(TextureAsFile(*texture));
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
