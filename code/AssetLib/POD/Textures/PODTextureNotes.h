// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the importer notes of a model's textures, so that they can go back as they came.
#pragma once

#include "Legacy/Build/Metadata.h"
#include "Legacy/Images/Picture.h"

#include <map>
#include <set>

namespace Assimp::Legacy::POD {

struct ShippedFile {
    std::string mName; ///< Without a folder, in the bytes that it has on disk.
    PictureForm mForm;
    std::string mPath; ///< Empty once the scene has been through another format.
};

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
