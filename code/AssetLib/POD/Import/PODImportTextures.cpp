// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportTextures.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PODTextures.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/CommonImages.h"

namespace Assimp::Legacy::POD {
namespace {

std::string BareNameOf(std::string_view path) {
    const NameParts parts = PartsOf(path);
    return FoldedName(Concat(parts.mStem, parts.mResolution));
}

std::uint64_t PixelsInFile(IOSystem &io, const std::string &path) {
    return ShippedFile::At(path, io).mSize.PixelCount();
}

enum class ImageAlpha { Opaque, Mask, Blend };

ImageAlpha AlphaOfImage(const Image &image) {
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
        return ImageAlpha::Blend;
    }
    return least < kCutoff ? ImageAlpha::Mask : ImageAlpha::Opaque;
}

/// Reads each file once, however many names lead to it.
class ImageCache {
public:
    struct Loaded {
        Buffer mEmbedded; ///< A PNG or a JPEG; empty for a reference.
        ImageAlpha mAlpha = ImageAlpha::Opaque;
        std::uint64_t mPixels = 0;
        std::string mFailure;
    };

    explicit ImageCache(IOSystem &io) : mIO(io) {}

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
    ImageAlpha AlphaOfReference(const ImageFile &picture) {
        try {
            if (!picture.MayHaveAlpha()) {
                return ImageAlpha::Opaque;
            }
            Count(picture.Size().PixelCount());
            return AlphaOfImage(picture.Decode());
        } catch (const Error &) {
            return ImageAlpha::Opaque;
        }
    }

    void Read(const std::string &path, bool isExactlyNamed, TexturePlace place, Loaded &loaded) {
        Buffer file = ReadWholeFile(mIO, path);
        const ImageFile picture(file);
        const ImageFormat &form = picture.Form();
        ShippedFile &described = mDescribed[path] = ShippedFile::Of(path, picture);
        const bool isForeign = form.mContainer == Container::Unknown && form.mWrapping == Wrapping::None &&
                               (!EndsWithAnyCase(path, ".pvr") || !ImageExtension(file).empty());
        if (isExactlyNamed && (form.IsCommon() || isForeign)) {
            loaded.mAlpha = AlphaOfReference(picture);
            return;
        }
        loaded.mPixels = picture.Size().PixelCount();
        Count(loaded.mPixels);
        const Image image = picture.Decode();
        const bool suitsHosts =
                form.IsCommon() && (form.mContainer == Container::Png || form.mContainer == Container::Jpeg);
        described.mChecksum = place == TexturePlace::Elsewhere ? std::optional(ChecksumOf(image)) : std::nullopt;
        loaded.mAlpha = AlphaOfImage(image);
        loaded.mEmbedded = suitsHosts ? std::move(file) : EncodePng(image);
    }

    IOSystem &mIO;
    std::map<std::string, ShippedFile> mDescribed;
    std::map<std::pair<std::string, bool>, Loaded> mLoaded;
    std::uint64_t mPixels = 0;
};

class TextureLoader {
public:
    TextureLoader(TextureFinder &finder, Job &job, SceneBuilder &scene) :
            mJob(job), mScene(scene), mFinder(finder), mFiles(job.IO()),
            mNumbersTextures(job.Flag(kNumberTexturesOption)) {}

    /// Only the first call for a name counts. A texture that is not used is noted, and no more.
    void Add(const std::string &name, bool isUsed) {
        if (name.empty() || !mAlphas.emplace(name, ImageAlpha::Opaque).second) {
            return;
        }
        FoundTexture found = mFinder.Find(name);
        // A host that needs numbers opens a name just as it stands.
        found.mIsExact =
                found.mIsExact && (!mNumbersTextures || found.mPaths.front() == Concat(FolderOf(mJob.Path()), name));
        if (isUsed && !Load(name, found)) {
            mMissing.push_back(name);
        }
        for (const std::string &path : found.mPaths) {
            mNotes.mFiles[name].push_back(mFiles.Describe(path));
        }
    }

    void Finish() {

        SetAlphaModes();
        if (mNumbersTextures) {
            NumberTextures();
        }
        mNotes.AddTo(mScene.Metadata());
        mScene.Metadata().AddTextIfAny(kSourceMissingTexturesKey, EscapeLines(mMissing));
    }

private:
    /// Warns and returns false if there is no picture to be had.
    bool Load(const std::string &name, const FoundTexture &found) {
        if (!found.mAmbiguity.empty()) {
            mJob.Log().Add(found.mAmbiguity);
            return false;
        }
        if (found.mPaths.empty()) {
            mJob.Log().Add("texture ", Quote(name), " is not in the model's folder, under that name or as a .pvr");
            return false;
        }
        const std::string &path = found.mPaths.front();
        try {
            const ImageCache::Loaded &loaded = mFiles.Load(found);
            mAlphas[name] = loaded.mAlpha;
            if (!loaded.mEmbedded.empty()) {
                mEmbedded.emplace(name, mEmbedded.size());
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
            mJob.Info(Concat(
                    "texture ", Quote(name), " was found as ", Quote(FileNameOf(path)), " in ", Quote(FolderOf(path))));
        }
        return true;
    }

    void NumberTextures() {
        for (const std::unique_ptr<aiMaterial> &material : mScene.Materials()) {
            for (const MaterialKey &key : TextureKeysOf(*material)) {
                if (const auto embedded = mEmbedded.find(GetText(*material, key)); embedded != mEmbedded.end()) {
                    SetText(*material, key, Concat('*', embedded->second));
                }
            }
        }
    }

    void SetAlphaModes() {
        std::vector<std::string> blendingThemselves;
        for (const std::unique_ptr<aiMaterial> &material : mScene.Materials()) {
            const auto alpha = mAlphas.find(DiffuseTextureOf(*material));
            const std::string name = MaterialNameOf(*material);
            if (GetText(*material, kAlphaModeKey) == "BLEND") {
                blendingThemselves.push_back(name);
            } else if (alpha != mAlphas.end() && alpha->second != ImageAlpha::Opaque) {
                const bool blends = alpha->second == ImageAlpha::Blend || OpacityOf(*material) < 1;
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
    TextureFinder &mFinder;
    ImageCache mFiles;
    bool mNumbersTextures;
    std::map<std::string, std::size_t> mEmbedded; ///< The place of each in the scene.
    std::map<std::string, ImageAlpha> mAlphas; ///< Has every name that was added.
    TextureNotes mNotes;
    std::vector<std::string> mMissing;
};

} // namespace

TextureFinder::TextureFinder(Job &job, std::string_view modelPath, const std::vector<std::string> &names) :
        mJob(job), mHome(job.IO(), modelPath, &job.Cached<FolderListings>()) {
    std::transform(names.begin(), names.end(), std::inserter(mBareNames, mBareNames.end()), BareNameOf);
}

FoundTexture TextureFinder::Find(const std::string &name) {
    return FindSpelling(name, TexturePlace::Home, [&](const std::string &spelling) { return mHome.Find(spelling); });
}

FoundTexture TextureFinder::FindSpelling(const std::string &name, TexturePlace place,
        const std::function<std::optional<std::string>(const std::string &)> &pathOf) {
    for (const std::string &spelling : SpellingsOf(name)) {
        if (const std::optional<std::string> path = pathOf(spelling)) {
            FoundTexture found{ LargestFirst(WithCompanions(*path, name)), place };
            found.mIsExact = spelling == name && found.mPaths.front() == *path;
            return found;
        }
    }
    return {};
}

std::vector<std::string> TextureFinder::WithCompanions(const std::string &path, std::string_view name) {
    std::vector<std::string> paths{ path };
    ModelFolder folder(mJob.IO(), path, &mJob.Cached<FolderListings>());
    for (const std::string &spelling : CompanionSpellingsOf(name, path)) {
        const std::optional<std::string> other = folder.Find(spelling);
        const auto isOther = [&](const std::string &known) { return LowerCase(known) == LowerCase(*other); };
        if (other && std::none_of(paths.begin(), paths.end(), isOther)) {
            // A model may use "skin_2x" as a texture of its own, beside "skin".
            const std::string bare = BareNameOf(*other);
            if (bare == BareNameOf(name) || mBareNames.count(bare) == 0) {
                paths.push_back(*other);
            }
        }
    }
    return paths;
}

/// Among files of one resolution the first stays, whatever its size.
std::vector<std::string> TextureFinder::LargestFirst(std::vector<std::string> paths) {
    const std::string resolution = LowerCase(PartsOf(paths.front()).mResolution);
    std::optional<std::uint64_t> most;
    for (auto path = paths.begin() + 1; path != paths.end(); ++path) {
        if (LowerCase(PartsOf(*path).mResolution) != resolution) {
            most = most ? most : PixelsInFile(mJob.IO(), paths.front());
            if (const std::uint64_t pixels = PixelsInFile(mJob.IO(), *path); pixels > *most) {
                most = pixels;
                std::rotate(paths.begin(), path, path + 1);
            }
        }
    }
    return paths;
}

void EmbedTextures(const Document &document, TextureFinder &finder, Job &job, SceneBuilder &scene) {
    TextureLoader loader(finder, job, scene);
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
