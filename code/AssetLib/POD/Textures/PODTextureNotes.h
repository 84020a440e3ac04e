// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the importer notes of a model's textures, so that they can go back as they came.
#pragma once

#include "Legacy/Build/Metadata.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Images/Picture.h"

#include <map>
#include <set>

namespace Assimp::Legacy::POD {

struct ShippedFile {
    std::string mName; ///< Without a folder, in the bytes that it has on disk.
    PictureForm mForm;
    std::string mPath; ///< Empty once the scene has been through another format.
    ImageSize mSize = {}; ///< 0 by 0 if it is not known.

    /// Of the pixels, for a file that lay outside the model's folder, where it may not be found again.
    std::optional<std::uint32_t> mChecksum = std::nullopt;

    /// What the file's header says. One that cannot be read is of an unknown kind.
    static ShippedFile Of(const std::string &path, const Picture &picture);
    static ShippedFile At(const std::string &path, IOSystem &io);
};

std::uint32_t ChecksumOf(const Image &image);

struct TextureNotes {
    /// By the materials' name for a texture. The picture was taken from the first.
    std::map<std::string, std::vector<ShippedFile>> mFiles;

    /// The names of the materials whose alpha mode is BLEND only because of their picture.
    std::set<std::string> mBlendedByPicture;

    void AddTo(MetadataBuilder &metadata) const;

    /// From the scene's metadata or, after glTF, its root node's. Paths are believed only from the POD importer.
    static TextureNotes Of(const aiScene &scene);
};

/// The text under `key` in the scene's metadata, or else in its root node's; empty if there is none.
std::string FindSceneText(const aiScene &scene, const char *key);

} // namespace Assimp::Legacy::POD
