// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Looks/PODTextureList.h"

#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// "skin" for "maps/Skin.tga", for "skin.001" and for "skin.tga.001". Signs that a file's name may have lost are '_'.
std::string KeyOf(std::string_view name) {
    const std::string_view file = FileNameOf(name);
    std::string key = LowerCase(StemOf(file.substr(0, file.find('.', 1))));
    const auto isSign = [](char c) { return static_cast<unsigned char>(c) < 0x80 && !IsDigit(c) && UpperCase(c) == c; };
    std::replace_if(key.begin(), key.end(), isSign, '_');
    return key;
}

} // namespace

TextureList::TextureList(const Original &original, const aiScene &scene, Job &job) :
        mGame(original, scene, job), mNames(original.mModel.mTextures), mReferences(mNames.size()) {
    for (std::size_t i = 0; i < mNames.size(); ++i) {
        mByKey.emplace(KeyOf(mNames[i]), static_cast<std::int32_t>(i));
    }
}

std::string TextureList::KeyOfPicture(const std::string &reference) const {
    const aiTexture *const picture = mGame.PictureOf(reference);
    return KeyOf(picture != nullptr && StartsWith(reference, "*") ? ViewOf(picture->mFilename) : reference);
}

bool TextureList::IsNamedLike(const std::string &reference, std::int32_t index) const {
    return index != kNone && KeyOfPicture(reference) == KeyOf(mNames[index]);
}

std::int32_t TextureList::NamesakeOf(const std::string &reference) const {
    const auto [first, last] = mByKey.equal_range(KeyOfPicture(reference));
    return first != last && std::next(first) == last ? first->second : kNone;
}

bool TextureList::Take(const std::string &reference, std::int32_t index) {
    if (index == kNone || !(mReferences[index].empty() || mReferences[index] == reference)) {
        return false;
    }
    mReferences[index] = reference;
    mPlaces.emplace(reference, index);
    return true;
}

/// Where there are no pixels to compare, the name must do. A picture that has the texture already may be a copy.
bool TextureList::TakeIfUnchanged(const std::string &reference, std::int32_t index) {
    const aiTexture *const picture = mGame.PictureOf(reference);
    if (index == kNone || picture == nullptr || !WasShown(index)) {
        return IsNamedLike(reference, index) && Take(reference, index);
    }
    const aiTexture *const taker = mReferences[index].empty() ? nullptr : mGame.PictureOf(mReferences[index]);
    if (!mGame.IsAsShipped(mNames[index], *picture) ||
            (taker != nullptr && !mGame.IsAsShipped(mNames[index], *taker))) {
        return false;
    }
    mPlaces.emplace(reference, index);
    Take(reference, index);
    return true;
}

void TextureList::Claim(const std::string &reference, std::int32_t old) {
    if (!(IsNamedLike(reference, old) && Take(reference, old))) {
        Take(reference, NamesakeOf(reference));
    }
}

std::int32_t TextureList::Place(const std::string &reference, std::int32_t old, bool isInOldMaterial) {
    if (old != kNone && mReferences[old] == reference) {
        return old;
    }
    if (mPlaces.count(reference) != 0 || TakeIfUnchanged(reference, old) ||
            TakeIfUnchanged(reference, NamesakeOf(reference))) {
        return mPlaces[reference];
    }
    const aiTexture *const picture = mGame.PictureOf(reference);
    const std::string oldName = old != kNone ? mNames[old] : "";
    if (picture == nullptr || !isInOldMaterial || !mGame.MayReplace(oldName) || !Take(reference, old)) {
        mPlaces.emplace(reference, static_cast<std::int32_t>(mNames.size()));
        mNames.push_back(picture != nullptr ? mGame.AddNew(*picture, oldName) : ToUtf8(FileNameOf(reference)));
    }
    return mPlaces[reference];
}

std::vector<std::string> TextureList::Finish(Report &report) && {
    std::map<std::string, const aiTexture *> pictures; // A list may have one name twice.
    for (std::size_t i = 0; i < mReferences.size(); ++i) {
        const aiTexture *&picture = pictures[mNames[i]];
        picture = picture == nullptr && !mReferences[i].empty() ? mGame.PictureOf(mReferences[i]) : picture;
    }
    // Two names may lead to one file, and then the repaint must come first.
    std::vector<std::string> unchanged;
    for (const auto &[name, picture] : pictures) {
        if (picture == nullptr || name.empty() || mGame.IsAsShipped(name, *picture)) {
            unchanged.push_back(name);
        } else if (mGame.Repaint(name, *picture)) {
            report.mRepaintedTextures.push_back(name);
        }
    }
    for (const std::string &name : unchanged) {
        mGame.Copy(name);
    }
    report.mNewTextures.assign(mNames.begin() + static_cast<std::ptrdiff_t>(mReferences.size()), mNames.end());
    return std::move(mNames);
}

} // namespace Assimp::Legacy::POD::PutBack
