// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Any image file that a model may name.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Images/Texels.h"

namespace Assimp::Legacy {

bool IsCcz(Bytes head);

/// The file inside. Fails on damage and over kInflatedSizeLimit.
Buffer UnpackCcz(Bytes file);

Buffer PackCcz(Bytes content);

class ImageFile {
public:
    /// `file` must outlive this. Fails if its wrapping is damaged, or over kInflatedSizeLimit.
    explicit ImageFile(Bytes file);

    const ImageFormat &Form() const { return mForm; }

    /// These two read only the header. They fail on an unknown kind, on damage and over kImageLimit.
    ImageSize Size() const;
    bool MayHaveAlpha() const;

    /// The top level of the first surface. Fails as Size() does.
    Image Decode() const;

private:
    StoredTexels Texels() const;

    Buffer mInflated;
    Bytes mContent;
    ImageFormat mForm;
};

inline Image DecodeImage(Bytes file) {
    return ImageFile(file).Decode();
}

/// A file of that form, with its pixels not compressed, or without loss. Fails for Jpeg and Unknown.
/// IosPng gives a standard PNG, which iOS reads too.
Buffer EncodeImage(const Image &image, const ImageFormat &form);

} // namespace Assimp::Legacy
