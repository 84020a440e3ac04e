// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportTextures.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy::POD {
namespace {

/// Empty if the file is gone.
Buffer ReadShipped(IOSystem &io, const ShippedFile &file) {
    return file.mPath.empty() ? Buffer() : TryToReadWholeFile(io, file.mPath).value_or(Buffer());
}

enum class Containers { Any, Same };

bool HaveSamePixels(Bytes firstFile, Bytes secondFile, Containers containers) {
    if (AsText(firstFile) == AsText(secondFile)) {
        return true;
    }
    try {
        const ImageFile first(firstFile);
        const ImageFile second(secondFile);
        return (containers == Containers::Any || first.Form().mContainer == second.Form().mContainer) &&
               first.Size() == second.Size() && first.Decode() == second.Decode();
    } catch (const Error &) {
        return false;
    }
}

/// One .pvr for each resolution among `files`, under the name of a shipped .pvr where there is one.
std::vector<ShippedFile> AsPvrFiles(const std::vector<ShippedFile> &files, const ImageFormat &form) {
    std::vector<ShippedFile> pvrs;
    for (const ShippedFile &file : files) {
        const NameParts parts = PartsOf(file.mName);
        const bool isPvr = EndsWithAnyCase(file.mName, ".pvr");
        const auto same = std::find_if(pvrs.begin(), pvrs.end(),
                [&](const ShippedFile &pvr) { return PartsOf(pvr.mName).mResolution == parts.mResolution; });
        if (same == pvrs.end()) {
            const std::string name = isPvr ? file.mName : Concat(parts.mStem, parts.mResolution, ".pvr");
            pvrs.push_back({ name, form, file.mPath, file.mSize });
        } else if (isPvr) {
            same->mName = file.mName;
        }
    }
    return pvrs;
}

bool HasSeveralSizes(const std::vector<ShippedFile> &files) {
    return std::any_of(files.begin(), files.end(),
            [&](const ShippedFile &file) { return file.mSize.PixelCount() > 0 && file.mSize != files.front().mSize; });
}

} // namespace

ShippedFile FileByName(const std::string &name) {
    for (const auto &[extension, container] : { std::pair(".pvr", Container::Pvr3), std::pair(".ktx", Container::Ktx),
                 std::pair(".bmp", Container::Bmp), std::pair(".tga", Container::Tga) }) {
        if (EndsWithAnyCase(name, extension)) {
            return { std::string(FileNameOf(name)), { container, Wrapping::None, container <= Container::Ktx }, "" };
        }
    }
    return { Concat(WithoutExtension(FileNameOf(name)), ".png"), { Container::Png }, "" };
}

bool AddImageIfFree(const std::string &name, Bytes content, OutputFiles &files) {
    return files.AddIfFree(
            name, content, [&](Bytes there) { return HaveSamePixels(there, content, Containers::Same); });
}

TextureEncoder::TextureEncoder(Job &job) : mJob(job) {
    if (const std::string header = job.Text(kPvrOption); header != "auto") {
        mAskedFor = { header == "legacy" ? Container::LegacyPvr : Container::Pvr3, Wrapping::None, true };
    }
}

bool TextureEncoder::IsAsShipped(Span<const ShippedFile> files, Bytes picture) const {
    return std::any_of(files.begin(), files.end(), [&](const ShippedFile &file) {
        return HaveSamePixels(ReadShipped(mJob.IO(), file), picture, Containers::Any);
    });
}

std::vector<EncodedFile> TextureEncoder::Encode(
        const std::string &name, std::vector<ShippedFile> files, Bytes picture) {
    if (mAskedFor) {
        files = AsPvrFiles(files, *mAskedFor);
    }
    const bool keepsSizes = HasSeveralSizes(files);
    std::vector<EncodedFile> encoded;
    for (const ShippedFile &file : files) {
        Buffer shipped = ReadShipped(mJob.IO(), file);
        const Bytes source = picture.empty() ? Bytes(shipped) : picture;
        if (source.empty()) {
            continue;
        }
        if (!IsSafeFileName(file.mName) || !HasPictureExtension(file.mName)) {
            Fail(Quote(file.mName), " is not a name for its file");
        }
        if (picture.empty() && !mAskedFor) {
            encoded.push_back({ file.mName, Buffer(source), std::move(shipped) });
            continue;
        }
        const ImageSize size = ImageFile(source).Size();
        Buffer content = EncodeOne(source, file.mForm, keepsSizes && file.mSize.PixelCount() > 0 ? file.mSize : size);
        if (encoded.empty()) {
            WarnOfSize(name, file, size, keepsSizes);
        }
        encoded.push_back({ file.mName, std::move(content), std::move(shipped) });
    }
    return encoded;
}

Buffer TextureEncoder::EncodeOne(Bytes picture, const ImageFormat &form, ImageSize size) {
    const ImageFile source(picture);
    if (size != source.Size()) {
        kAllImagesLimit.Check(mResizedPixels += size.PixelCount());
        return EncodeImage(Resized(source.Decode(), size), form);
    }
    const bool isInForm = form.IsCommon() && source.Form().IsCommon() && form.mContainer == source.Form().mContainer;
    return isInForm ? Buffer(picture) : EncodeImage(source.Decode(), form);
}

void TextureEncoder::WarnOfSize(const std::string &name, const ShippedFile &largest, ImageSize size, bool keepsSizes) {
    constexpr std::uint64_t kUsualPixels = 1U << 20U;
    constexpr std::uint64_t kUsualGrowth = 4;
    const std::string start = Concat("texture ", Quote(name), " is ", size.mWidth, " by ", size.mHeight, " pixels; ");
    const ImageSize old = largest.mSize;
    if (keepsSizes && old.PixelCount() > 0) {
        if (size != old) {
            mJob.Log().Add(start, "it is scaled to the sizes that the game has, of which the largest is ", old.mWidth,
                    " by ", old.mHeight);
        }
    } else if (old.PixelCount() > 0 && size.PixelCount() > std::max(kUsualPixels, kUsualGrowth * old.PixelCount())) {
        mJob.Log().Add(
                start, "the game's own is ", old.mWidth, " by ", old.mHeight, ", so it may not load; scale it down");
    } else if (!size.HasPowersOfTwo() && (largest.mForm.mHasMips || (old.PixelCount() > 0 && old.HasPowersOfTwo()))) {
        mJob.Log().Add(start, "a game may need sides that are powers of two");
    }
}

TextureWriter::TextureWriter(const aiScene &scene, bool sameFormat, ExportJob &job) :
        mJob(job), mFiles(scene, job.Files()), mEncoder(job), mNotes(TextureNotes::Of(scene)) {
    for (const std::string &name : NotedNamesOf(scene, kTextureListKey)) {
        mListed.insert(ToAiString(name).C_Str());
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

void TextureWriter::Ship(const std::string &name, const std::vector<ShippedFile> &files, Bytes picture) {
    const bool isChanged = !picture.empty() && !mEncoder.IsAsShipped(files, picture);
    const std::vector<EncodedFile> encoded = mEncoder.Encode(name, files, isChanged ? picture : Bytes());
    for (const EncodedFile &file : encoded) {
        if (AddImageIfFree(file.mName, file.mContent, mJob.Files())) {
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
    const auto add = [&](const std::string &free) {
        return AddImageIfFree(free + ".pvr", encoded.front().mContent, mJob.Files());
    };
    return mCounter.FirstFree(stem, "_", add) + ".pvr";
}

} // namespace Assimp::Legacy::POD
