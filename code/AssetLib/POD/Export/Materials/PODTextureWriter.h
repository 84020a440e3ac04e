// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes the files of a model's textures, in the forms that its game can load.
#pragma once

#include "AssetLib/POD/Textures/PODTextureNotes.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

class TextureWriter {
public:
    /// Adds its files to `sideFiles`. `sameFormat` says that the scene came from a POD file: then, unless there is an
    /// original to put back from, the files of all its textures are added at once, whether a material uses them or not.
    TextureWriter(const aiScene &scene, bool sameFormat, Job &job, std::vector<SideFile> &sideFiles);

    /// What the model calls the texture that a material refers to. The first call adds its files, if it needs any.
    /// No file that is there is replaced.
    const std::string &NameFor(const std::string &reference);

    /// The embedded picture that a material means by `reference`, or null.
    const aiTexture *PictureOf(std::string_view reference) const { return mFiles.Find(reference); }

    /// Adds the files of the texture that the model at `originalPath` calls `name`, under the names, containers, header
    /// versions and mip levels that they shipped with. They have their own bytes if `edited` is null or has the same
    /// pixels, and are otherwise uncompressed. They replace what is there. What cannot be done is warned of.
    /// Returns whether the picture has been changed.
    bool PutBack(const std::string &originalPath, const std::string &name, const aiTexture *edited);

    /// Adds the picture that is new to the model at `originalPath`, whose textures are `originalNames`, in the form
    /// that those have. It replaces what is there, but takes none of their names. Returns as NameFor() does.
    std::string AddLike(
            const std::string &originalPath, Span<const std::string> originalNames, const std::string &reference);

    /// Whether the material's alpha mode is BLEND only because of its picture, which must not turn blending on.
    bool BlendsOnlyByPicture(const aiMaterial &material) const;

private:
    enum class Existing { Keep, Replace };

    std::string Write(const std::string &reference);

    /// The files that the model at `originalPath` has for the texture `name`.
    std::vector<ShippedFile> ShippedWith(const std::string &originalPath, const std::string &name);

    /// Adds `files` for the texture `name`, or the one .pvr that the options ask for. `picture` is an image file, or
    /// empty if the scene has none. Returns whether it differs from the shipped one. Fails if the first is not added.
    bool Ship(const std::string &name, std::vector<ShippedFile> files, Bytes picture, Existing existing);

    /// Adds `picture` in `form`, under `stem` or a free name like it. Returns the stem that it took.
    std::string AddNew(const std::string &stem, Bytes picture, const PictureForm &form);

    Buffer Encode(const std::string &name, Bytes picture, const PictureForm &form);

    /// Returns whether the file `name` now holds, or will hold, the picture in `content`.
    bool Place(const std::string &name, Bytes content);

    Job &mJob;
    TextureFiles mFiles;
    TextureNotes mNotes;
    std::optional<PictureForm> mAskedFor; ///< By the option for .pvr files.
    std::set<std::string> mListed; ///< The names in the list of the POD file that the scene came from.
    std::set<std::string> mOriginalStems; ///< In lower case. No new picture takes one.
    std::map<std::string, std::size_t> mLastNumber; ///< By stem.
    std::map<std::string, std::string> mNames; ///< By the materials' reference.
};

} // namespace Assimp::Legacy::POD
