// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PODTextures.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"

#include <zlib.h>

#include <algorithm>

namespace Assimp::Legacy::POD {
namespace {

using Endings = Span<const std::string_view>;

constexpr std::array<std::string_view, 6> kResolutions{ "_4x", "@3x", "_2x", "@2x", "-hd", "_1x" };
constexpr std::array<std::string_view, 5> kChipExtensions{ ".pvr", ".pvr.gz", ".pvr.ccz", ".ktx", ".tex.png" };
constexpr std::array<std::string_view, 5> kCommonExtensions{ ".png", ".tga", ".bmp", ".jpg", ".jpeg" };

/// The length of the first of `endings` that `name` has after something else; 0 if it has none.
std::size_t EndingLength(std::string_view name, Endings endings) {
    for (const std::string_view ending : endings) {
        if (name.size() > ending.size() && EndsWithAnyCase(name, ending)) {
            return ending.size();
        }
    }
    return 0;
}

void AddSpellings(std::vector<std::string> &spellings, std::string_view name, Endings extensions) {
    for (const std::string_view extension : extensions) {
        spellings.push_back(Concat(WithoutExtension(name), extension));
        spellings.push_back(Concat(name, extension));
        for (const std::string_view resolution : kResolutions) {
            spellings.push_back(Concat(WithoutExtension(name), resolution, extension));
        }
    }
}

// What the importer notes of a model's textures, so that they can go back as they came.

/// A line for each file: the texture, the file, its container, its wrapping and its levels, with tabs between.
/// Since version 0.3 a sixth field has words such as "width=64 height=64 srgb".
constexpr const char *kTextureFilesKey = "POD_TextureFiles";
constexpr const char *kBlendedByPictureKey = "POD_BlendedByPicture";

/// In the order of Container and of Wrapping.
constexpr std::array<std::string_view, 10> kContainerWords{ "pvr3", "pvr2", "ktx", "tex", "png", "jpeg", "bmp", "tga",
    "ios", "other" };
constexpr std::array<std::string_view, 3> kWrappingWords{ "plain", "gzip", "ccz" };

/// The value that `word` stands for; the last if it is none of `words`.
template <class Enum>
Enum ValueOfWord(Span<const std::string_view> words, std::string_view word) {
    return static_cast<Enum>(std::find(words.begin(), words.end() - 1, word) - words.begin());
}

constexpr std::array<std::pair<std::string_view, bool ImageFormat::*>, 3> kHeaderWords{ {
        { "premultiplied", &ImageFormat::mIsPremultiplied },
        { "srgb", &ImageFormat::mIsSrgb },
        { "flipped", &ImageFormat::mIsFlipped },
} };

std::string DetailsOf(const ShippedFile &file) {
    std::string words = Concat("width=", file.mSize.mWidth, " height=", file.mSize.mHeight);
    for (const auto &[word, flag] : kHeaderWords) {
        words += file.mForm.*flag ? Concat(' ', word) : "";
    }
    return file.mChecksum ? Concat(words, " checksum=", *file.mChecksum) : words;
}

void ReadDetails(std::string_view text, ShippedFile &file) {
    const std::vector<std::string_view> words = Split(text);
    const auto numberAfter = [&](std::string_view start) {
        const auto word = std::find_if(words.begin(), words.end(), [&](auto each) { return StartsWith(each, start); });
        return word != words.end() ? ParseNumber<std::uint32_t>(word->substr(start.size())) : std::nullopt;
    };
    for (const auto &[word, flag] : kHeaderWords) {
        file.mForm.*flag = std::find(words.begin(), words.end(), word) != words.end();
    }
    const ImageSize size{ numberAfter("width=").value_or(0), numberAfter("height=").value_or(0) };
    file.mSize = size.PixelCount() > 0 && size.PixelCount() <= kImageLimit.mMost ? size : ImageSize();
    file.mChecksum = numberAfter("checksum=");
}

} // namespace

NameParts PartsOf(std::string_view path) {
    const std::string_view name = FileNameOf(path);
    const std::size_t chip = EndingLength(name, kChipExtensions);
    const std::string_view bare = chip > 0 ? name.substr(0, name.size() - chip) : WithoutExtension(name);
    const std::size_t stem = bare.size() - EndingLength(bare, kResolutions);
    return { bare.substr(0, stem), bare.substr(stem), name.substr(bare.size()) };
}

std::string FoldedName(std::string_view name) {
    return LowerCase(ToUtf8(name));
}

std::string TextureKeyOf(std::string_view path) {
    std::string_view stem = PartsOf(path).mStem;
    stem.remove_suffix(EndingLength(stem, kCommonExtensions)); // As in "body.png.pvr".
    return FoldedName(stem);
}

std::vector<std::string> SpellingsOf(std::string_view name) {
    std::vector<std::string> spellings{ std::string(name) };
    AddSpellings(spellings, name, kChipExtensions);
    AddSpellings(spellings, name, kCommonExtensions);
    return spellings;
}

std::vector<std::string> CompanionSpellingsOf(std::string_view name, std::string_view file) {
    std::vector<std::string> spellings;
    const std::string_view extension = PartsOf(file).mExtension;
    if (EndingLength(file, kChipExtensions) == 0 && EndingLength(file, kCommonExtensions) > 0) {
        AddSpellings(spellings, FileNameOf(name), { &extension, 1 });
    }
    AddSpellings(spellings, FileNameOf(name), kChipExtensions);
    return spellings;
}

bool HasPictureExtension(std::string_view file) {
    return EndingLength(file, kChipExtensions) > 0 || EndingLength(file, kCommonExtensions) > 0;
}

bool IsFileOfTexture(std::string_view file, std::string_view name) {
    const std::string wanted = FoldedName(file);
    const std::vector<std::string> spellings = SpellingsOf(FoldedName(FileNameOf(name)));
    return std::find(spellings.begin(), spellings.end(), wanted) != spellings.end() && HasPictureExtension(file);
}

ShippedFile ShippedFile::Of(const std::string &path, const ImageFile &picture) {
    try {
        return { std::string(FileNameOf(path)), picture.Form(), path, picture.Size() };
    } catch (const Error &) {
        return { std::string(FileNameOf(path)), picture.Form(), path };
    }
}

ShippedFile ShippedFile::At(const std::string &path, IOSystem &io) {
    try {
        return Of(path, ImageFile(ReadWholeFile(io, path)));
    } catch (const Error &) {
        return { std::string(FileNameOf(path)), {}, path };
    }
}

std::uint32_t ChecksumOf(const Image &image) {
    const Bytes pixels = image.AsRgba8888();
    return static_cast<std::uint32_t>(crc32(image.mWidth, pixels.data(), static_cast<uInt>(pixels.size())));
}

void TextureNotes::AddTo(MetadataBuilder &metadata) const {
    std::string lines;
    std::string paths;
    for (const auto &[texture, files] : mFiles) {
        for (const ShippedFile &file : files) {
            const ImageFormat &form = file.mForm;
            lines += Concat(Escape(texture), '\t', Escape(file.mName), '\t',
                    kContainerWords[static_cast<std::size_t>(form.mContainer)], '\t',
                    kWrappingWords[static_cast<std::size_t>(form.mWrapping)], '\t', form.mHasMips ? "mips" : "single",
                    '\t', DetailsOf(file), '\n');
            paths += Escape(file.mPath) + '\n';
        }
    }
    std::string materials;
    for (const std::string &name : mBlendedByPicture) {
        materials += Concat('=', Escape(name), '\n'); // The mark keeps a line for an empty name.
    }
    metadata.AddTextIfAny(kTextureFilesKey, lines);
    metadata.AddTextIfAny(kSourceTexturePathsKey, paths);
    metadata.AddTextIfAny(kBlendedByPictureKey, materials);
}

TextureNotes TextureNotes::Of(const aiScene &scene) {
    const std::string filesText = FindText(SceneNotesOf(scene), kTextureFilesKey).value_or("");
    const std::string pathsText =
            CameFrom(scene, kFormat) ? FindText(scene.mMetaData, kSourceTexturePathsKey).value_or("") : "";
    const std::vector<std::string_view> lines = Split(filesText, '\n');
    std::vector<std::string_view> paths = Split(pathsText, '\n');
    paths.resize(lines.size());

    TextureNotes notes;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const std::vector<std::string_view> fields = Split(lines[i], '\t'); fields.size() >= 5) {
            const ImageFormat form{ ValueOfWord<Container>(kContainerWords, fields[2]),
                ValueOfWord<Wrapping>(kWrappingWords, fields[3]), fields[4] == "mips" };
            ShippedFile file{ Unescape(fields[1]), form, Unescape(paths[i]) };
            ReadDetails(fields.size() > 5 ? fields[5] : "", file);
            notes.mFiles[Unescape(fields[0])].push_back(std::move(file));
        }
    }
    const std::string materials = FindText(SceneNotesOf(scene), kBlendedByPictureKey).value_or("");
    for (const std::string_view line : Split(materials, '\n')) {
        notes.mBlendedByPicture.insert(Unescape(line.substr(1)));
    }
    return notes;
}

} // namespace Assimp::Legacy::POD
