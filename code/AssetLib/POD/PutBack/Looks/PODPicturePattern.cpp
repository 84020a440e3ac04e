// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Looks/PODPicturePattern.h"

#include "AssetLib/POD/Textures/PODTextureNames.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"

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

std::optional<PicturePattern> PicturePattern::Of(const std::string &name, const std::vector<ShippedFile> &files) {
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
    PicturePattern pattern{ leadsToFile ? folder : "", Concat(parts.mResolution, parts.mExtension), {},
        example->mPath };
    for (const ShippedFile &file : files) {
        if (LowerCase(PartsOf(file.mName).mExtension) == LowerCase(PartsOf(example->mName).mExtension)) {
            pattern.mFiles.push_back({ EndingOf(file.mName, name), file.mForm, "", file.mSize });
        }
    }
    return pattern;
}

PicturePattern PicturePattern::Suiting(const Picture &picture) const {
    PicturePattern suited = *this;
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

std::vector<ShippedFile> PicturePattern::FilesFor(const std::string &stem) const {
    std::vector<ShippedFile> files = mFiles;
    for (ShippedFile &file : files) {
        file.mName.insert(0, stem);
    }
    return files;
}

} // namespace Assimp::Legacy::POD::PutBack
