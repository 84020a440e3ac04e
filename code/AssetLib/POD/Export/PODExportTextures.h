// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes the files of a model's textures, each in the form that it shipped in. It replaces no file.
#pragma once

#include "AssetLib/POD/PODTextures.h"
#include "Legacy/BaseExporter.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

struct EncodedFile {
    std::string mName;
    Buffer mContent;
    Buffer mShipped; ///< What the game has under that name, if it is at hand.
};

/// For a texture whose files are not at hand, what its name suggests.
ShippedFile FileByName(const std::string &name);

/// As OutputFiles::AddIfFree(). A file that is there will do if it holds the same picture in that container.
bool AddImageIfFree(const std::string &name, Bytes content, OutputFiles &files);

class TextureEncoder {
public:
    explicit TextureEncoder(Job &job);

    /// Whether the options ask for every picture as a .pvr.
    bool MakesPvr() const { return mAskedFor.has_value(); }

    /// Whether the image file `picture` has the pixels of one of `files`.
    bool IsAsShipped(Span<const ShippedFile> files, Bytes picture) const;

    /// The files of the texture `name`, or the .pvr files that stand for them. Without a `picture`, they keep their
    /// own bytes, and there are none if those are gone. With one, they are uncompressed and have its size; or, if they
    /// shipped in several sizes, each its own. Fails if one cannot be made, or has no name for a picture's file.
    std::vector<EncodedFile> Encode(const std::string &name, std::vector<ShippedFile> files, Bytes picture);

private:
    Buffer EncodeOne(Bytes picture, const ImageFormat &form, ImageSize size);
    void WarnOfSize(const std::string &name, const ShippedFile &largest, ImageSize size, bool keepsSizes);

    Job &mJob;
    std::optional<ImageFormat> mAskedFor;
    std::uint64_t mResizedPixels = 0;
};

class TextureWriter {
public:
    /// `sameFormat` says that the scene came from a POD file: then the files of all its textures are added at once,
    /// whether a material uses them or not.
    TextureWriter(const aiScene &scene, bool sameFormat, ExportJob &job);

    /// What the model calls the texture that a material refers to. The first call adds its files, if it needs any.
    const std::string &NameFor(const std::string &reference);

    const TextureNotes &Notes() const { return mNotes; }

private:
    std::string Write(const std::string &reference);

    /// Adds `files` for the texture `name`. `picture` is an image file, or empty if the scene has none. Fails if the
    /// first is not added.
    void Ship(const std::string &name, const std::vector<ShippedFile> &files, Bytes picture);

    /// Adds `picture` as a .pvr, under `stem` or a free name like it, which it returns.
    std::string AddAsPvr(const std::string &stem, Bytes picture);

    ExportJob &mJob;
    TextureFiles mFiles;
    TextureEncoder mEncoder;
    TextureNotes mNotes;
    std::set<std::string> mListed; ///< The names in the list of the POD file that the scene came from.
    NameCounter mCounter;
    std::map<std::string, std::string> mNames; ///< By the materials' reference.
};

} // namespace Assimp::Legacy::POD
