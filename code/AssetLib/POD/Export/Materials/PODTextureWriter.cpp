// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Materials/PODTextureWriter.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/Textures/PODTextureSearch.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/FileNames.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD {
namespace {

std::string ExtensionOfForm(const PictureForm &form) {
    constexpr std::array kByContainer{ ".pvr", ".pvr", ".ktx", ".tex.png", ".png", ".jpg", ".bmp", ".tga", "" };
    const bool isCcz = form.mWrapping == Wrapping::Ccz;
    return Concat(kByContainer[static_cast<std::size_t>(form.mContainer)], isCcz ? ".ccz" : "");
}

/// For a texture whose files are not at hand, what its name suggests.
ShippedFile FileByName(const std::string &name) {
    for (const Container container : { Container::Pvr3, Container::Ktx, Container::Bmp, Container::Tga }) {
        const PictureForm form{ container, Wrapping::None, container <= Container::Ktx };
        if (EndsWithAnyCase(name, ExtensionOfForm(form))) {
            return { std::string(FileNameOf(name)), form, "" };
        }
    }
    return { Concat(WithoutExtension(FileNameOf(name)), ".png"), { Container::Png }, "" };
}

/// The one .pvr that stands for `files`.
ShippedFile OnePvrFor(const std::string &name, const std::vector<ShippedFile> &files, const PictureForm &form) {
    const auto isPvr = [](const ShippedFile &file) { return EndsWithAnyCase(file.mName, ".pvr"); };
    const auto shipped = std::find_if(files.begin(), files.end(), isPvr);
    return { shipped != files.end() ? shipped->mName : Concat(WithoutExtension(FileNameOf(name)), ".pvr"), form, "" };
}

/// Empty if the file is gone.
Buffer ReadShipped(IOSystem &io, const ShippedFile &file) {
    try {
        return file.mPath.empty() ? Buffer() : ReadWholeFile(io, file.mPath);
    } catch (const Error &) {
        return {};
    }
}

PictureForm FormOfFile(Bytes file) {
    try {
        return Picture(file).Form();
    } catch (const Error &) {
        return {};
    }
}

bool HaveSamePixels(Bytes first, Bytes second) {
    try {
        return AsText(first) == AsText(second) || DecodePicture(first) == DecodePicture(second);
    } catch (const Error &) {
        return false;
    }
}

} // namespace

TextureWriter::TextureWriter(const aiScene &scene, bool sameFormat, Job &job, std::vector<SideFile> & /*sideFiles*/) :
        mJob(job), mFiles(scene, job.Files()), mNotes(TextureNotes::Of(scene)) {
    if (const std::string header = job.Text(kPvrOption); header != "auto") {
        mAskedFor = { header == "legacy" ? Container::LegacyPvr : Container::Pvr3, Wrapping::None, true };
    }
    const std::string list = FindSceneText(scene, kTextureListKey);
    for (const std::string_view name : Split(list, '\n')) {
        mListed.insert(ToAiString(Unescape(name)).C_Str());
    }
    if (sameFormat && job.Text(kLikeOption).empty()) {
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
    try {
        if (noted != mNotes.mFiles.end()) {
            Ship(name, noted->second, picture, Existing::Keep);
            return name;
        }
        if (texture != nullptr && isListed) {
            Ship(name, { FileByName(name) }, picture, Existing::Keep);
            return name;
        }
        if (texture != nullptr && mAskedFor) {
            return AddNew(mFiles.StemFor(*texture), picture, *mAskedFor) + ".pvr";
        }
        if (mAskedFor && !EndsWithAnyCase(name, ".pvr")) {
            Fail("the scene does not hold its picture");
        }
    } catch (const Error &error) {
        mJob.Log().Add("texture ", Quote(name), " is not written ",
                mAskedFor ? "as a .pvr: " : "as it shipped: ", error.what());
    }
    if (texture != nullptr) {
        return mFiles.NameFor(reference);
    }
    return isListed || FileNameOf(name).empty() ? name : std::string(FileNameOf(name));
}

bool TextureWriter::PutBack(const std::string &originalPath, const std::string &name, const aiTexture *edited) {
    std::vector<ShippedFile> files = ShippedWith(originalPath, name);
    if (files.empty() && edited == nullptr) {
        return false;
    }
    if (files.empty()) {
        files.push_back(FileByName(name));
    }
    const Buffer picture = edited != nullptr ? TextureAsFile(*edited) : Buffer();
    try {
        return Ship(name, std::move(files), picture, Existing::Replace);
    } catch (const Error &error) {
        const std::string instead = edited != nullptr ? "; it is in " + Quote(mFiles.NameFor(*edited)) : "";
        mJob.Log().Add("texture ", Quote(name), " is not written as it shipped: ", error.what(), instead);
        return edited != nullptr;
    }
}

std::string TextureWriter::AddLike(
        const std::string &originalPath, Span<const std::string> originalNames, const std::string &reference) {
    const aiTexture *const texture = mFiles.Find(reference);
    if (texture == nullptr || mNames.count(reference) != 0) {
        return NameFor(reference);
    }
    std::optional<PictureForm> form = mAskedFor;
    std::string extension = ".pvr";
    for (const std::string &name : originalNames) {
        mOriginalStems.insert(LowerCase(WithoutExtension(FileNameOf(name))));
        const std::vector<ShippedFile> files = form ? std::vector<ShippedFile>() : ShippedWith(originalPath, name);
        // A game that ships both loads the file for the chip, which comes last.
        if (!files.empty() && files.back().mForm.mContainer != Container::Unknown &&
                files.back().mForm.mContainer != Container::Jpeg) {
            form = files.back().mForm;
            extension = form->IsForChip() ? name.substr(WithoutExtension(name).size()) : ExtensionOfForm(*form);
        }
    }
    try {
        const std::string stem = AddNew(mFiles.StemFor(*texture), TextureAsFile(*texture),
                form.value_or(PictureForm{ Container::Png }));
        return mNames[reference] = stem + (form ? extension : ".png");
    } catch (const Error &error) {
        mJob.Log().Add(
                "texture ", Quote(ViewOf(texture->mFilename)), " is not written like the original's: ", error.what());
        return mNames[reference] = mFiles.NameFor(*texture);
    }
}

bool TextureWriter::BlendsOnlyByPicture(const aiMaterial &material) const {
    return mNotes.mBlendedByPicture.count(GetText(material, { AI_MATKEY_NAME })) != 0;
}

std::vector<ShippedFile> TextureWriter::ShippedWith(const std::string &originalPath, const std::string &name) {
    std::vector<ShippedFile> files;
    for (const std::string &path : TextureSearch(mJob, originalPath).Find(name).mPaths) {
        ShippedFile &file = files.emplace_back(ShippedFile{ std::string(FileNameOf(path)), {}, path });
        file.mForm = FormOfFile(ReadShipped(mJob.IO(), file));
    }
    return files;
}

bool TextureWriter::Ship(const std::string &name, std::vector<ShippedFile> files, Bytes picture, Existing existing) {
    const Buffer shipped = ReadShipped(mJob.IO(), files.front());
    const bool isChanged = !picture.empty() && !HaveSamePixels(shipped, picture);
    picture = isChanged || shipped.empty() ? picture : Bytes(shipped);
    if (picture.empty()) {
        return false;
    }
    if (mAskedFor) {
        files = { OnePvrFor(name, files, *mAskedFor) };
    }
    for (const ShippedFile &file : files) {
        if (!IsSafeFileName(file.mName) || !IsFileOfTexture(file.mName, name)) {
            Fail(Quote(file.mName), " is not a name for its file");
        }
        Buffer content = isChanged ? Buffer() : ReadShipped(mJob.IO(), file);
        if (content.empty()) {
            content = Encode(name, picture, file.mForm);
        }
        if (existing == Existing::Replace && isChanged && !mJob.Files().Has(file.mName)) {
            mJob.Files().Add(file.mName, std::move(content), ReadShipped(mJob.IO(), file));
            continue;
        }
        // An unchanged picture leaves an earlier repaint as it is.
        if (Place(file.mName, content) || (existing == Existing::Replace && !isChanged)) {
            continue;
        }
        if (&file == files.data()) {
            Fail("another ", Quote(file.mName), " is there");
        }
        mJob.Log().Add("texture ", Quote(name), " is not also written as ", Quote(file.mName), ": another is there");
    }
    return isChanged;
}

std::string TextureWriter::AddNew(const std::string &stem, Bytes picture, const PictureForm &form) {
    const Buffer content = Encode(stem, picture, form);
    for (std::size_t &number = mLastNumber[stem]; true;) {
        std::string numbered = ++number == 1 ? stem : Concat(stem, '_', number);
        if (mOriginalStems.count(LowerCase(numbered)) == 0 &&
                Place(numbered + ExtensionOfForm(form), content)) {
            return numbered;
        }
    }
}

Buffer TextureWriter::Encode(const std::string &name, Bytes picture, const PictureForm &form) {
    const Picture source(picture);
    if (form.IsOrdinary() && source.Form().IsOrdinary() && form.mContainer == source.Form().mContainer) {
        return Buffer(picture);
    }
    const Image image = source.Decode();
    const auto isPowerOfTwo = [](std::uint32_t side) { return (side & (side - 1)) == 0; };
    if (form.mHasMips && !(isPowerOfTwo(image.mWidth) && isPowerOfTwo(image.mHeight))) {
        mJob.Log().Add("texture ", Quote(name), " is ", image.mWidth, " by ", image.mHeight,
                " pixels; a game may need sides that are powers of two");
    }
    return EncodePicture(image, form);
}

bool TextureWriter::Place(const std::string &name, Bytes content) {
    return mJob.Files().Offer(name, content, [&](Bytes there) {
        return FormOfFile(there).mContainer == FormOfFile(content).mContainer && HaveSamePixels(there, content);
    });
}

} // namespace Assimp::Legacy::POD
