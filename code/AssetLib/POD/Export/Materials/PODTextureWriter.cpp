// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Materials/PODTextureWriter.h"

#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/Textures/PODTextureNames.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD {

TextureWriter::TextureWriter(const aiScene &scene, bool sameFormat, Job &job) :
        mJob(job), mFiles(scene, job.Files()), mEncoder(job), mNotes(TextureNotes::Of(scene)) {
    const std::string list = FindSceneText(scene, kTextureListKey);
    for (const std::string_view name : Split(list, '\n')) {
        mListed.insert(ToAiString(Unescape(name)).C_Str());
    }
    if (sameFormat) {
        for (const auto &[name, files] : mNotes.mFiles) {
            NameFor(name);
        }
    }
}

const std::string &TextureWriter::NameFor(const std::string &reference) {
    std::string &name = mNames[reference];
    if (name.empty()) {
        name = ToUtf8(Write(reference));
    }
    return name;
}

std::string TextureWriter::Write(const std::string &reference) {
    const aiTexture *const texture = mFiles.Find(reference);
    std::string name(texture != nullptr && StartsWith(reference, "*") ? ViewOf(texture->mFilename) : reference);
    const Buffer picture = texture != nullptr ? TextureAsFile(*texture) : Buffer();
    const auto noted = mNotes.mFiles.find(name);
    const bool isListed = mListed.count(name) != 0;
    // Notes that have been through another format may have been made up, and must not choose a file's name freely.
    const auto isBelieved = [&](const ShippedFile &file) {
        return !file.mPath.empty() || IsFileOfTexture(file.mName, name);
    };
    try {
        if (noted != mNotes.mFiles.end() && std::all_of(noted->second.begin(), noted->second.end(), isBelieved)) {
            Ship(name, noted->second, picture);
            return name;
        }
        if (texture != nullptr && isListed) {
            Ship(name, { FileByName(name) }, picture);
            return name;
        }
        if (texture != nullptr && mEncoder.MakesPvr()) {
            return AddAsPvr(mFiles.StemFor(*texture), picture);
        }
        if (mEncoder.MakesPvr() && !EndsWithAnyCase(name, ".pvr")) {
            Fail("the scene does not hold its picture");
        }
    } catch (const Error &error) {
        mJob.Log().Add("texture ", Quote(name), " is not written ",
                mEncoder.MakesPvr() ? "as a .pvr: " : "as it shipped: ", error.what());
    }
    if (texture != nullptr) {
        return mFiles.NameFor(reference);
    }
    return isListed || FileNameOf(name).empty() ? name : std::string(FileNameOf(name));
}

bool TextureWriter::BlendsOnlyByPicture(const aiMaterial &material) const {
    return mNotes.mBlendedByPicture.count(GetText(material, { AI_MATKEY_NAME })) != 0;
}

void TextureWriter::Ship(const std::string &name, const std::vector<ShippedFile> &files, Bytes picture) {
    const bool isChanged = !picture.empty() && !mEncoder.IsAsShipped(files, picture);
    const std::vector<EncodedFile> encoded = mEncoder.Encode(name, files, isChanged ? picture : Bytes());
    for (const EncodedFile &file : encoded) {
        if (OfferPicture(file.mName, file.mContent, mJob)) {
            continue;
        }
        if (&file == encoded.data()) {
            Fail("another ", Quote(file.mName), " is there");
        }
        mJob.Log().Add("texture ", Quote(name), " is not also written as ", Quote(file.mName), ": another is there");
    }
}

std::string TextureWriter::AddAsPvr(const std::string &stem, Bytes picture) {
    const std::vector<EncodedFile> encoded = mEncoder.Encode(stem, { FileByName(stem + ".pvr") }, picture);
    if (encoded.empty()) {
        Fail("the picture is empty");
    }
    for (std::size_t &number = mLastNumber[stem]; true;) {
        std::string name = ++number == 1 ? stem + ".pvr" : Concat(stem, '_', number, ".pvr");
        if (OfferPicture(name, encoded.front().mContent, mJob)) {
            return name;
        }
    }
}

} // namespace Assimp::Legacy::POD
