// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/TextureFiles.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

/// What ExportToBlob calls its output. BlobIOSystem.h names it, but links into only one file of a program.
constexpr const char *kBlobPath = "$blobfile";

bool IsSafeInFileName(char c) {
    return IsDigit(c) || LowerCase(c) != UpperCase(c) || static_cast<unsigned char>(c) >= 0x80 ||
           std::string_view("-_. @+").find(c) != std::string_view::npos;
}

bool IsWindowsDevice(std::string_view name) {
    const std::string stem = LowerCase(name.substr(0, name.find('.')));
    return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" ||
           (stem.size() == 4 && (StartsWith(stem, "com") || StartsWith(stem, "lpt")) && IsDigit(stem[3]));
}

std::string SafeStem(std::string_view name) {
    constexpr std::size_t kLongestStem = 100;
    std::string stem(CutUtf8(ToUtf8(WithoutExtension(FileNameOf(name))), kLongestStem));
    std::replace_if(stem.begin(), stem.end(), std::not_fn(IsSafeInFileName), '_');
    stem.erase(0, stem.find_first_not_of("-. "));
    return IsWindowsDevice(stem) ? '_' + stem : stem;
}

std::string ExtensionFor(const aiTexture &texture, Bytes file) {
    std::string extension(ImageExtension(file));
    if (extension == "jpg" && EndsWithAnyCase(ViewOf(texture.mFilename), ".jpeg")) {
        return "jpeg";
    }
    // The hint comes from the model, so only the names of image formats are taken from it.
    const std::string hint = LowerCase(TextInField(AsBytes({ texture.achFormatHint, sizeof texture.achFormatHint })));
    for (const std::string_view known : Split("png jpg jpeg bmp tga tif tiff dds ktx ktx2 webp hdr exr psd pcx pvr")) {
        extension = extension.empty() && hint == known ? hint : extension;
    }
    return extension.empty() ? "bin" : extension;
}

} // namespace

TextureFiles::TextureFiles(const aiScene &scene, IOSystem &io, std::string path, std::vector<SideFile> &sideFiles) :
        mEmbedded({ scene.mTextures, scene.mTextures != nullptr ? scene.mNumTextures : 0 }), mIO(io),
        mPath(std::move(path)), mSideFiles(sideFiles) {}

std::string TextureFiles::NameFor(const std::string &reference) {
    const aiTexture *const texture = Find(reference);
    return texture != nullptr ? NameFor(*texture) : reference;
}

std::string TextureFiles::NameFor(const aiTexture &texture) {
    std::string &name = mWritten[&texture];
    return name.empty() ? name = Write(texture) : name;
}

bool TextureFiles::IsSafe(std::string_view name) {
    constexpr std::size_t kLongestFileName = 255;
    return !name.empty() && name.size() <= kLongestFileName && name.front() != '.' && !IsWindowsDevice(name) &&
           name.find_first_of("/\\:*?\"<>|") == std::string_view::npos &&
           std::none_of(name.begin(), name.end(), IsControl);
}

const Buffer *TextureFiles::Existing(const std::string &name) {
    static const Buffer kOtherFile;
    if (const auto known = mKnown.find(LowerCase(name)); known != mKnown.end()) {
        return known->second.first == name ? &known->second.second : &kOtherFile;
    }
    const std::string path = Concat(FolderOf(mPath), name);
    if (path == mPath) {
        return &kOtherFile;
    }
    if (!IsTaken(mIO, path)) {
        return nullptr;
    }
    if (!ModelFolder(mIO, path).Holds(path)) {
        return &kOtherFile;
    }
    return &(mKnown[LowerCase(name)] = { name, ReadWholeFile(mIO, path) }).second;
}

void TextureFiles::Add(const std::string &name, Buffer content) {
    mAdded.insert(LowerCase(name));
    mKnown[LowerCase(name)] = { name, Buffer(Bytes(content)) };
    // Assimp names a blob by what follows the first dot, unless the blobs have been given a name of their own.
    const std::string before = mPath == kBlobPath ? Concat(kBlobPath, '.') : std::string(FolderOf(mPath));
    mSideFiles.push_back({ before + name, std::move(content) });
}

std::string TextureFiles::StemFor(const aiTexture &texture) const {
    std::string stem = StartsWith(ViewOf(texture.mFilename), "*") ? "" : SafeStem(ViewOf(texture.mFilename));
    if (stem.empty()) {
        stem = mPath == kBlobPath ? "texture" : SafeStem(mPath) + "_texture";
    }
    return stem;
}

std::string TextureFiles::Write(const aiTexture &texture) {
    Buffer file = TextureAsFile(texture);
    const std::string extension = ExtensionFor(texture, file);
    const std::string stem = StemFor(texture);
    // A file that is there already is used if it is the same, and never replaced.
    for (std::size_t &suffix = mLastSuffix[stem]; true;) {
        std::string name = ++suffix == 1 ? Concat(stem, '.', extension) : Concat(stem, '_', suffix, '.', extension);
        if (EndsWithAnyCase(ViewOf(texture.mFilename), name) && suffix == 1) {
            name = ViewOf(texture.mFilename).substr(texture.mFilename.length - name.size());
        }
        const Buffer *const existing = Existing(name);
        if (existing == nullptr) {
            Add(name, std::move(file));
            return name;
        }
        if (!file.empty() && AsText(*existing) == AsText(file)) {
            return name;
        }
    }
}

} // namespace Assimp::Legacy
