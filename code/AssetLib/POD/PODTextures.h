// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A texture's files, and what the importer notes of them so that they can go back as they came. A POD file names
/// the artist's image, while the game ships something made from it.
#pragma once

#include "Legacy/Build/Metadata.h"
#include "Legacy/Images/ImageFile.h"

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::POD {

/// "body", "_2x" and ".pvr.gz" for `art/body_2x.pvr.gz`. They point into the name.
struct NameParts {
    std::string_view mStem;
    std::string_view mResolution;
    std::string_view mExtension;
};

NameParts PartsOf(std::string_view path);

/// In lower case and in UTF-8, to compare by.
std::string FoldedName(std::string_view name);

/// The stem in lower case and in UTF-8, which a texture's name shares with the names of its files.
std::string TextureKeyOf(std::string_view path);

/// The names of the files that may have been made from the image `name`, the likeliest first.
std::vector<std::string> SpellingsOf(std::string_view name);

/// Those of them that a game would ship together with `file`: for a graphics chip, or with the same extension.
std::vector<std::string> CompanionSpellingsOf(std::string_view name, std::string_view file);

bool HasPictureExtension(std::string_view file);

/// Whether `file` is a plain name with a picture's extension, and among the spellings of `name`.
bool IsFileOfTexture(std::string_view file, std::string_view name);

struct ShippedFile {
    std::string mName; ///< Without a folder, in the bytes that it has on disk.
    ImageFormat mForm;
    std::string mPath; ///< Empty once the scene has been through another format.
    ImageSize mSize = {}; ///< 0 by 0 if it is not known.

    /// Of the pixels, for a file that lay outside the model's folder, where it may not be found again.
    std::optional<std::uint32_t> mChecksum = std::nullopt;

    /// What the file's header says. One that cannot be read is of an unknown kind.
    static ShippedFile Of(const std::string &path, const ImageFile &picture);
    static ShippedFile At(const std::string &path, IOSystem &io);
};

std::uint32_t ChecksumOf(const Image &image);

struct TextureNotes {
    /// By the materials' name for a texture. The picture was taken from the first.
    std::map<std::string, std::vector<ShippedFile>> mFiles;

    /// The names of the materials whose alpha mode is BLEND only because of their picture.
    std::set<std::string> mBlendedByPicture;

    void AddTo(MetadataBuilder &metadata) const;

    /// From SceneNotesOf(). Paths are believed only from the POD importer.
    static TextureNotes Of(const aiScene &scene);
};

} // namespace Assimp::Legacy::POD
