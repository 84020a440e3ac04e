// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODGameTextures.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODFolder.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// What follows the stem of the texture `name` in `file`; of a file that has another stem, what follows that.
std::string EndingOf(const std::string &file, const std::string &name) {
    const std::string_view stem = PartsOf(IsFileOfTexture(file, name) ? name : file).mStem;
    const std::string text = ToUtf8(file);
    return text.substr(std::min(ToUtf8(stem).size(), text.size()));
}

std::string AsPngEnding(const std::string &ending) {
    return ending.substr(0, ending.rfind('.')) + ".png";
}

std::uint32_t ScaledSide(std::uint64_t side, std::uint32_t part, std::uint32_t whole) {
    return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(side * part / std::max(whole, 1U), 1, side));
}

} // namespace

std::optional<TexturePattern> TexturePattern::Of(const std::string &name, const std::vector<ShippedFile> &files) {
    // A game that ships both loads the file for the chip.
    auto example =
            std::find_if(files.begin(), files.end(), [](const ShippedFile &file) { return file.mForm.IsForChip(); });
    example = example != files.end() ? example : files.begin();
    if (files.empty() || example->mForm.mContainer == Container::Unknown) {
        return std::nullopt;
    }
    const NameParts parts = PartsOf(name);
    const std::string folder(FolderOf(name));
    const bool leadsToFile = EndsWithAnyCase(WithSlashes(std::string(FolderOf(example->mPath))), WithSlashes(folder));
    TexturePattern pattern{ leadsToFile ? folder : "", Concat(parts.mResolution, parts.mExtension), {},
        example->mPath };
    for (const ShippedFile &file : files) {
        if (LowerCase(PartsOf(file.mName).mExtension) == LowerCase(PartsOf(example->mName).mExtension)) {
            pattern.mFiles.push_back({ EndingOf(file.mName, name), file.mForm, "", file.mSize });
        }
    }
    return pattern;
}

TexturePattern TexturePattern::Suiting(const ImageFile &picture) const {
    TexturePattern suited = *this;
    const ImageSize size = picture.Size();
    const ImageSize largest = mFiles.front().mSize;
    const bool canBeJpeg = picture.Form().mContainer == Container::Jpeg && mFiles.size() == 1;
    for (ShippedFile &file : suited.mFiles) {
        if (mFiles.size() > 1 && file.mSize.PixelCount() > 0) {
            file.mSize = { ScaledSide(size.mWidth, file.mSize.mWidth, largest.mWidth),
                ScaledSide(size.mHeight, file.mSize.mHeight, largest.mHeight) };
        }
        if (file.mForm.mContainer == Container::Jpeg && !canBeJpeg) {
            file.mForm.mContainer = Container::Png;
            file.mName = AsPngEnding(file.mName);
            suited.mNameEnding = AsPngEnding(mNameEnding);
        }
    }
    return suited;
}

std::vector<ShippedFile> TexturePattern::FilesFor(const std::string &stem) const {
    std::vector<ShippedFile> files = mFiles;
    for (ShippedFile &file : files) {
        file.mName.insert(0, stem);
    }
    return files;
}

GameTextures::GameTextures(const Original &original, const aiScene &scene, PublishJob &job) :
        mOriginal(original), mJob(job), mEmbedded(scene, job.Files()), mNotes(TextureNotes::Of(scene)),
        mSearch(job, original.mPath, original.Pattern().mModel.mTextures), mUsers(job, original.mPath), mEncoder(job) {
    for (const std::string &name : original.mModel.mTextures) {
        mTakenKeys.insert(TextureKeyOf(name));
    }
}

const GameTextures::Shipped &GameTextures::Find(const std::string &name) {
    const auto [entry, isNew] = mShipped.try_emplace(name);
    if (!isNew || name.empty()) {
        return entry->second;
    }
    FoundTexture found = mSearch.Find(name);
    // Unless an editor has dropped its notes, the scene knows which file was chosen when it was taken out.
    const auto noted = mNotes.mFiles.find(ToAiString(name).C_Str());
    if (found.mPlace != TexturePlace::Chosen && noted != mNotes.mFiles.end()) {
        const std::string &file = noted->second.front().mName;
        if (HasPictureExtension(file) && !IsFileOfTexture(file, name)) {
            const std::vector<std::string> paths = mSearch.Find(file).mPaths;
            found = paths.empty() ? found : FoundTexture{ paths, TexturePlace::Chosen };
        }
    }
    entry->second.mIsChosen = found.mPlace == TexturePlace::Chosen;
    for (const std::string &path : found.mPaths) {
        entry->second.mFiles.push_back(ShippedFile::At(path, mJob.IO()));
    }
    return entry->second;
}

bool GameTextures::IsAsShipped(const std::string &name, const aiTexture &picture) {
    return Has(name) && mEncoder.IsAsShipped(Find(name).mFiles, TextureAsFile(picture));
}

bool GameTextures::MayReplace(const std::string &name) {
    const Shipped &shipped = Find(name);
    return Has(name) && (shipped.mIsChosen || mUsers.OthersShowing(shipped.mFiles.front().mPath).empty());
}

void GameTextures::Copy(const std::string &name) {
    const std::vector<ShippedFile> &files = Find(name).mFiles;
    const std::optional<std::string> folder =
            Has(name) ? FolderInMod(mOriginal, files.front().mPath, mJob) : std::nullopt;
    try {
        for (const EncodedFile &file : folder ? mEncoder.Encode(name, files, {}) : std::vector<EncodedFile>()) {
            mJob.Files().AddIfFree(*folder + file.mName, file.mContent, nullptr); // An earlier repaint stays.
        }
    } catch (const Error &error) {
        mJob.Log().Add("texture ", Quote(name), " is not written as it shipped: ", error.what());
    }
}

bool GameTextures::Repaint(const std::string &name, const aiTexture &picture) {
    try {
        if (!Has(name)) {
            return RepaintWithoutFiles(name, TextureAsFile(picture));
        }
        RepaintFiles(name, TextureAsFile(picture));
    } catch (const Error &error) {
        mJob.Log().Add("texture ", Quote(name), " is not written as it shipped: ", error.what(), "; it is in ",
                Quote(mEmbedded.NameFor(picture)));
    }
    return true;
}

/// For the files of the texture `name`, which belong beside the game's file at `path`.
std::string GameTextures::FolderFor(const std::string &name, const std::string &path) {
    const std::optional<std::string> folder = FolderInMod(mOriginal, path, mJob);
    if (!folder) {
        mJob.Log().Add("texture ", Quote(name), " is written beside the model, but belongs in ", Quote(FolderOf(path)));
    }
    return folder.value_or("");
}

void GameTextures::RepaintFiles(const std::string &name, Bytes picture) {
    const std::vector<ShippedFile> &files = Find(name).mFiles;
    const std::string &path = files.front().mPath;
    const std::string folder = FolderFor(name, path);
    for (EncodedFile &file : mEncoder.Encode(name, files, picture)) {
        mJob.Files().Add(folder + file.mName, std::move(file.mContent), file.mShipped);
    }
    if (const std::vector<std::string> others = mUsers.OthersShowing(path); !others.empty()) {
        mJob.Log().Add("repainting ", Quote(FileNameOf(path)), " also changes ", QuoteSome(others),
                "; to change only this model, give the picture a new name");
    }
}

/// The picture may have come from a folder that this export has not been told of.
bool GameTextures::RepaintWithoutFiles(const std::string &name, Bytes picture) {
    std::vector<ShippedFile> files = mNotes.mFiles[ToAiString(name).C_Str()];
    const auto isBelieved = [&](const ShippedFile &file) { return IsFileOfTexture(file.mName, name); };
    const bool isKnown =
            !files.empty() && files.front().mChecksum && std::all_of(files.begin(), files.end(), isBelieved);
    if (isKnown && files.front().mChecksum == ChecksumOf(DecodeImage(picture))) {
        return false;
    }
    if (!isKnown) {
        // A name such as "skin.tga" is the artist's, and says nothing of what the game loads.
        const ShippedFile named = FileByName(name);
        files = { named.mForm.IsForChip() ? named : FileByName(Concat(WithoutExtension(name), ".png")) };
    }
    for (EncodedFile &file : mEncoder.Encode(name, files, picture)) {
        mJob.Files().Add(file.mName, std::move(file.mContent));
    }
    mJob.Log().Add("texture ", Quote(name),
            " was not found with the original, so its picture is written beside the "
            "model; name the game's file with ",
            kTextureFilesOption.mName, ", or its folder with ", kTextureFoldersOption.mName);
    return isKnown;
}

std::string GameTextures::AddNew(const aiTexture &picture, const std::string &sibling) {
    const TexturePattern pattern = PatternFor(sibling);
    const std::string file = mEmbedded.StemFor(picture) + ".png";
    const std::string stem(PartsOf(file).mStem);
    if (std::string name = pattern.NameFor(stem);
            mTakenKeys.count(TextureKeyOf(name)) == 0 && IsAsShipped(name, picture)) {
        return name; // It has been taken from another of the game's models.
    }
    const Buffer content = TextureAsFile(picture);
    try {
        return AddLike(pattern.Suiting(ImageFile(content)), stem, content);
    } catch (const Error &error) {
        mJob.Log().Add("texture ", Quote(ViewOf(picture.mFilename)), " is not written like the game's: ", error.what());
    }
    const std::string extension = Concat('.', ImageExtension(content).empty() ? "bin" : ImageExtension(content));
    std::string name = TakeOwnStem(pattern, stem) + extension;
    mJob.Files().Add(name, Buffer(Bytes(content)));
    return name;
}

std::string GameTextures::AddLike(const TexturePattern &pattern, const std::string &stem, Bytes picture) {
    const std::vector<EncodedFile> files = mEncoder.Encode(pattern.NameFor(stem), pattern.FilesFor(stem), picture);
    const std::string folder = pattern.mPath.empty() ? "" : FolderFor(pattern.NameFor(stem), pattern.mPath);
    const auto offer = [&](const EncodedFile &file) {
        return AddImageIfFree(folder + file.mName, file.mContent, mJob.Files());
    };
    if (std::string name = pattern.NameFor(stem); IsFree(name) && std::all_of(files.begin(), files.end(), offer)) {
        mTakenKeys.insert(TextureKeyOf(name));
        return name;
    }
    const std::string ownStem = TakeOwnStem(pattern, stem);
    for (const EncodedFile &file : files) {
        mJob.Files().Add(Concat(folder, ownStem, file.mName.substr(stem.size())), Buffer(Bytes(file.mContent)));
    }
    return pattern.NameFor(ownStem);
}

/// A name with the model's in it is this model's to write again, and a thousand edits do not queue for it.
std::string GameTextures::TakeOwnStem(const TexturePattern &pattern, const std::string &stem) {
    const std::string start =
            Concat(stem, '_', SafeFileName(mOriginal.mNewName.value_or(Concat(PodStemOf(mOriginal.mPath)))));
    const auto isFree = [&](const std::string &tried) { return IsFree(pattern.NameFor(tried)); };
    std::string ownStem = mCounter.FirstFree(start, "_", isFree);
    mTakenKeys.insert(TextureKeyOf(pattern.NameFor(ownStem)));
    return ownStem;
}

bool GameTextures::IsFree(const std::string &name) {
    const std::string key = TextureKeyOf(name);
    if (mTakenKeys.count(key) != 0 || mUsers.AnyHas(key)) {
        return false;
    }
    const FoundTexture found = mSearch.Find(name);
    return found.mPaths.empty() && found.mAmbiguity.empty();
}

TexturePattern GameTextures::PatternFor(const std::string &sibling) {
    std::optional<TexturePattern> pattern = TexturePattern::Of(sibling, Find(sibling).mFiles);
    const std::vector<std::string> &names = mOriginal.Pattern().mModel.mTextures;
    for (auto name = names.begin(); !pattern && name != names.end(); ++name) {
        pattern = TexturePattern::Of(*name, Find(*name).mFiles);
    }
    TexturePattern found = pattern ? *pattern : UsualPattern();
    found.mNameEnding = mEncoder.MakesPvr() && !found.mFiles.front().mForm.IsForChip() ? ".pvr" : found.mNameEnding;
    return found;
}

/// The commonest among a sample of the pictures of the other models in the original's folder.
TexturePattern GameTextures::UsualPattern() {
    constexpr std::size_t kSampleSize = 16;
    auto &patterns = mJob.Cached<std::map<std::string, TexturePattern>>();
    const auto [usual, isNew] = patterns.try_emplace(std::string(FolderOf(mOriginal.mPath)));
    std::map<std::string, std::size_t> counts;
    std::size_t most = 0;
    for (const std::string &name : isNew ? mUsers.SomeNames(kSampleSize) : std::vector<std::string>()) {
        if (const std::optional<TexturePattern> pattern = TexturePattern::Of(name, Find(name).mFiles)) {
            const std::size_t count = ++counts[Concat(FolderOf(pattern->mPath), pattern->mFiles.front().mName)];
            usual->second = count > most ? *pattern : usual->second;
            most = std::max(most, count);
        }
    }
    return usual->second;
}

} // namespace Assimp::Legacy::POD::PutBack
