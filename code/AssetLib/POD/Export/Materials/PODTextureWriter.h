// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes the files of a model's textures, in the forms that its game can load. It replaces no file.
#pragma once

#include "AssetLib/POD/Export/Materials/PODTextureEncoder.h"
#include "Legacy/Flatten/TextureFiles.h"

namespace Assimp::Legacy::POD {

class TextureWriter {
public:
    /// `sameFormat` says that the scene came from a POD file: then the files of all its textures are added at once,
    /// whether a material uses them or not.
    TextureWriter(const aiScene &scene, bool sameFormat, Job &job);

    /// What the model calls the texture that a material refers to. The first call adds its files, if it needs any.
    const std::string &NameFor(const std::string &reference);

    /// Whether the material's alpha mode is BLEND only because of its picture, which must not turn blending on.
    bool BlendsOnlyByPicture(const aiMaterial &material) const;

private:
    std::string Write(const std::string &reference);

    /// Adds `files` for the texture `name`. `picture` is an image file, or empty if the scene has none. Fails if the
    /// first is not added.
    void Ship(const std::string &name, const std::vector<ShippedFile> &files, Bytes picture);

    /// Adds `picture` as a .pvr, under `stem` or a free name like it, which it returns.
    std::string AddAsPvr(const std::string &stem, Bytes picture);

    Job &mJob;
    TextureFiles mFiles;
    TextureEncoder mEncoder;
    TextureNotes mNotes;
    std::set<std::string> mListed; ///< The names in the list of the POD file that the scene came from.
    std::map<std::string, std::size_t> mLastNumber; ///< By stem.
    std::map<std::string, std::string> mNames; ///< By the materials' reference.
};

} // namespace Assimp::Legacy::POD
