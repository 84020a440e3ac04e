// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Looks/PODTextureList.h"

#include "AssetLib/POD/PutBack/Sources/PODEditorNames.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// "skin" for "maps/Skin.tga", for "skin.001" and for "skin.tga.001".
std::string KeyOf(std::string_view name) {
    const std::string_view file = FileNameOf(name);
    return LowerCase(StemOf(file.substr(0, file.find('.', 1))));
}

} // namespace

TextureList::TextureList(const Original &original, TextureWriter &writer) :
        mOriginal(original), mWriter(writer), mNames(original.mModel.mTextures), mReferences(mNames.size()) {
    for (std::size_t i = 0; i < mNames.size(); ++i) {
        mByKey.emplace(KeyOf(mNames[i]), static_cast<std::int32_t>(i));
    }
}

std::string TextureList::NameOf(const std::string &reference) const {
    const aiTexture *const picture = mWriter.PictureOf(reference);
    return picture != nullptr && StartsWith(reference, "*") ? std::string(ViewOf(picture->mFilename)) : reference;
}

bool TextureList::IsNamedLike(const std::string &reference, std::int32_t index) const {
    return index != kNone && KeyOf(NameOf(reference)) == KeyOf(mNames[index]);
}

bool TextureList::Take(const std::string &reference, std::int32_t index) {
    if (index == kNone || !(mReferences[index].empty() || mReferences[index] == reference)) {
        return false;
    }
    mReferences[index] = reference;
    mPlaces.emplace(reference, index);
    return true;
}

std::int32_t TextureList::Claim(const std::string &reference, std::int32_t likely) {
    if (IsNamedLike(reference, likely) && Take(reference, likely)) {
        return likely;
    }
    const auto [first, last] = mByKey.equal_range(KeyOf(NameOf(reference)));
    const bool isOnlyOne = first != last && std::next(first) == last;
    return isOnlyOne && likely != first->second && Take(reference, first->second) ? first->second : kNone;
}

std::int32_t TextureList::Place(const std::string &reference, std::int32_t old) {
    if (old != kNone && mReferences[old] == reference) {
        return old;
    }
    // Only a picture that the scene holds can take the place of one that the game has.
    const bool isHeld = mWriter.PictureOf(reference) != nullptr;
    if (mPlaces.count(reference) == 0 && !(isHeld && Take(reference, old))) {
        mPlaces.emplace(reference, static_cast<std::int32_t>(mNames.size()));
        mNames.push_back(mWriter.AddLike(mOriginal.mPath, mOriginal.mModel.mTextures, reference));
    }
    return mPlaces[reference];
}

std::vector<std::string> TextureList::Finish(Report &report) && {
    std::map<std::string, const aiTexture *> pictures; // A list may have one name twice.
    for (std::size_t i = 0; i < mReferences.size(); ++i) {
        const aiTexture *&picture = pictures[mNames[i]];
        picture = picture == nullptr && !mReferences[i].empty() ? mWriter.PictureOf(mReferences[i]) : picture;
    }
    for (const auto &[name, picture] : pictures) {
        if (!name.empty() && mWriter.PutBack(mOriginal.mPath, name, picture)) {
            report.mRepaintedTextures.push_back(name);
        }
    }
    report.mNewTextures.assign(mNames.begin() + static_cast<std::ptrdiff_t>(mReferences.size()), mNames.end());
    return std::move(mNames);
}

} // namespace Assimp::Legacy::POD::PutBack
