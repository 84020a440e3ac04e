// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportTextures.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PODTextures.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/CommonImages.h"
#include "LegacyExtras/PODGame/PODTextureSearch.h"

#include <set>

namespace Assimp::Legacy::POD {
namespace {

enum class PictureAlpha { Opaque, Mask, Blend };

PictureAlpha AlphaOfPicture(const Image &image) {
    constexpr std::uint8_t kNearlyClear = 16;
    constexpr std::uint8_t kNearlyOpaque = 240;
    constexpr std::uint8_t kCutoff = 128;
    std::size_t partial = 0;
    std::uint8_t least = UINT8_MAX;
    for (const Rgba &pixel : image.mPixels) {
        partial += pixel[3] >= kNearlyClear && pixel[3] < kNearlyOpaque ? 1 : 0;
        least = std::min(least, pixel[3]);
    }
    if (4 * partial > image.mPixels.size()) {
        return PictureAlpha::Blend;
    }
    return least < kCutoff ? PictureAlpha::Mask : PictureAlpha::Opaque;
}

/// Reads each file once, however many names lead to it.
class PictureFiles {
public:
    struct Loaded {
        Buffer mEmbedded; ///< A PNG or a JPEG; empty for a reference.
        PictureAlpha mAlpha = PictureAlpha::Opaque;
        std::uint64_t mPixels = 0;
        std::string mFailure;
    };

    explicit PictureFiles(IOSystem &io) : mIO(io) {}

    const ShippedFile &Describe(const std::string &path) {
        const auto [entry, isNew] = mDescribed.try_emplace(path);
        if (isNew) {
            entry->second = ShippedFile::At(path, mIO);
        }
        return entry->second;
    }

    /// Each call counts against kAllImagesLimit, since each gives the scene a copy. Fails over it, and on damage.
    const Loaded &Load(const FoundTexture &found) {
        const std::string &path = found.mPaths.front();
        const bool isExactlyNamed = found.mIsExact && found.mPlace == TexturePlace::Home;
        const auto [entry, isNew] = mLoaded.try_emplace({ path, isExactlyNamed });
        Loaded &loaded = entry->second;
        try {
            if (isNew) {
                Read(path, isExactlyNamed, found.mPlace, loaded);
            }
        } catch (const Error &error) {
            loaded.mFailure = error.what();
        }
        if (!loaded.mFailure.empty()) {
            Fail(loaded.mFailure);
        }
        Count(isNew ? 0 : loaded.mPixels);
        return loaded;
    }

private:
    void Count(std::uint64_t pixels) {
        kAllImagesLimit.Check(mPixels + pixels);
        mPixels += pixels;
    }

    /// A host reads the file itself, and may know kinds that are unknown here: so a failure is not reported.
    PictureAlpha AlphaOfReference(const Picture &picture) {
        try {
            if (!picture.MayHaveAlpha()) {
                return PictureAlpha::Opaque;
            }
            Count(picture.Size().PixelCount());
            return AlphaOfPicture(picture.Decode());
        } catch (const Error &) {
            return PictureAlpha::Opaque;
        }
    }

    void Read(const std::string &path, bool isExactlyNamed, TexturePlace place, Loaded &loaded) {
        Buffer file = ReadWholeFile(mIO, path);
        const Picture picture(file);
        const PictureForm &form = picture.Form();
        ShippedFile &described = mDescribed[path] = ShippedFile::Of(path, picture);
        const bool isForeign = form.mContainer == Container::Unknown && form.mWrapping == Wrapping::None &&
                               (!EndsWithAnyCase(path, ".pvr") || !ImageExtension(file).empty());
        if (isExactlyNamed && (form.IsOrdinary() || isForeign)) {
            loaded.mAlpha = AlphaOfReference(picture);
            return;
        }
        loaded.mPixels = picture.Size().PixelCount();
        Count(loaded.mPixels);
        const Image image = picture.Decode();
        const bool suitsHosts =
                form.IsOrdinary() && (form.mContainer == Container::Png || form.mContainer == Container::Jpeg);
        described.mChecksum = place == TexturePlace::Elsewhere ? std::optional(ChecksumOf(image)) : std::nullopt;
        loaded.mAlpha = AlphaOfPicture(image);
        loaded.mEmbedded = suitsHosts ? std::move(file) : EncodePng(image);
    }

    IOSystem &mIO;
    std::map<std::string, ShippedFile> mDescribed;
    std::map<std::pair<std::string, bool>, Loaded> mLoaded;
    std::uint64_t mPixels = 0;
};

class TextureLoader {
public:
    TextureLoader(const Document &document, Job &job, SceneBuilder &scene) :
            mJob(job), mScene(scene), mSearch(job, job.Path(), document.mTextures), mFiles(job.IO()) {}

    /// Only the first call for a name counts. A texture that is not used is noted, and no more.
    void Add(const std::string &name, bool isUsed) {
        if (name.empty() || !mAlphas.emplace(name, PictureAlpha::Opaque).second) {
            return;
        }
        const FoundTexture found = mSearch.Find(name);
        if (isUsed && !Load(name, found)) {
            mMissing += Escape(name) + '\n';
        }
        for (const std::string &path : found.mPaths) {
            mNotes.mFiles[name].push_back(mFiles.Describe(path));
        }
    }

    void Finish() {
        ReportIdleChoices();
        SetAlphaModes();
        mNotes.AddTo(mScene.Metadata());
        mScene.Metadata().AddTextIfAny(kSourceMissingTexturesKey, mMissing);
    }

private:
    /// Warns and returns false if there is no picture to be had.
    bool Load(const std::string &name, const FoundTexture &found) {
        if (!found.mRivals.empty()) {
            mJob.Log().Add("texture ", Quote(name), " could be any of ", QuoteSome(found.mRivals),
                    "; choose with --texture (", kTextureFilesOption.mName, ')');
            return false;
        }
        if (found.mPaths.empty()) {
            mJob.Log().Add("texture ", Quote(name), " is not in the model's folder, under that name or as a .pvr");
            return false;
        }
        const std::string &path = found.mPaths.front();
        try {
            const PictureFiles::Loaded &loaded = mFiles.Load(found);
            mAlphas[name] = loaded.mAlpha;
            if (!loaded.mEmbedded.empty()) {
                mScene.AddTexture(MakeTexture(name, loaded.mEmbedded));
            }
        } catch (const Error &error) {
            if (found.mPlace == TexturePlace::Chosen) {
                Fail("cannot use ", Quote(path), " for the texture ", Quote(name), ": ", error.what());
            }
            mJob.Log().Add("texture ", Quote(FileNameOf(path)), " is not embedded: ", error.what());
            return false;
        }
        if (found.mPlace == TexturePlace::Elsewhere) {
            mJob.Tell(Concat(
                    "texture ", Quote(name), " was found as ", Quote(FileNameOf(path)), " in ", Quote(FolderOf(path))));
        }
        return true;
    }

    /// In a run over a folder, a choice is meant for only some of the models.
    void ReportIdleChoices() {
        std::vector<std::string> names;
        for (const auto &[name, alpha] : mAlphas) {
            names.push_back(name);
        }
        for (const TextureChoice &choice : mSearch.Choices()) {
            const auto isMeant = [&](const std::string &name) { return choice.IsFor(name); };
            if (names.empty() || std::any_of(names.begin(), names.end(), isMeant)) {
                continue;
            }
            const std::string text =
                    Concat("the model has no texture ", Quote(choice.mName), ", only ", QuoteSome(names));
            const std::string key = TextureKeyOf(choice.mName);
            const auto hasKey = [&](const std::string &name) { return TextureKeyOf(name) == key; };
            if (std::none_of(names.begin(), names.end(), hasKey) && TextureUsers(mJob, mJob.Path()).AnyHas(key)) {
                mJob.Tell(text);
            } else {
                mJob.Log().Add(text);
            }
        }
    }

    void SetAlphaModes() {
        std::vector<std::string> blendingThemselves;
        for (const std::unique_ptr<aiMaterial> &material : mScene.Materials()) {
            const auto alpha = mAlphas.find(DiffuseTextureOf(*material));
            const std::string name = GetText(*material, { AI_MATKEY_NAME });
            if (GetText(*material, kAlphaModeKey) == "BLEND") {
                blendingThemselves.push_back(name);
            } else if (alpha != mAlphas.end() && alpha->second != PictureAlpha::Opaque) {
                const bool blends = alpha->second == PictureAlpha::Blend || OpacityOf(*material) < 1;
                SetText(*material, kAlphaModeKey, blends ? "BLEND" : "MASK");
                if (blends) {
                    mNotes.mBlendedByPicture.insert(name);
                }
            }
        }
        // Materials may share a name.
        for (const std::string &name : blendingThemselves) {
            mNotes.mBlendedByPicture.erase(name);
        }
    }

    Job &mJob;
    SceneBuilder &mScene;
    TextureSearch mSearch;
    PictureFiles mFiles;
    std::map<std::string, PictureAlpha> mAlphas; ///< Has every name that was added.
    TextureNotes mNotes;
    std::string mMissing;
};

} // namespace

void EmbedTextures(const Document &document, Job &job, SceneBuilder &scene) {
    TextureLoader loader(document, job, scene);
    for (const Material &material : document.mMaterials) {
        for (const auto &[slot, index] : material.mTextures) {
            loader.Add(ToAiString(document.mTextures[index]).C_Str(), true);
        }
    }
    for (const std::string &name : document.mTextures) {
        loader.Add(ToAiString(name).C_Str(), false);
    }
    loader.Finish();
}

} // namespace Assimp::Legacy::POD
