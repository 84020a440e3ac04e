// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Makes the content of a texture's files, each in the form that it shipped in.
#pragma once

#include "AssetLib/POD/Textures/PODTextureNotes.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

struct EncodedFile {
    std::string mName;
    Buffer mContent;
    Buffer mShipped; ///< What the game has under that name, if it is at hand.
};

/// For a texture whose files are not at hand, what its name suggests.
ShippedFile FileByName(const std::string &name);

/// Offers the file to the job's publisher. One that is there will do if it holds the same picture in that container.
bool OfferPicture(const std::string &name, Bytes content, Job &job);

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
    Buffer EncodeOne(Bytes picture, const PictureForm &form, ImageSize size);
    void WarnOfSize(const std::string &name, const ShippedFile &largest, ImageSize size, bool keepsSizes);

    Job &mJob;
    std::optional<PictureForm> mAskedFor;
    std::uint64_t mResizedPixels = 0;
};

} // namespace Assimp::Legacy::POD
