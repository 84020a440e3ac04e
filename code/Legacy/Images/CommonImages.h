// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The images that any paint program opens: PNG, JPEG, BMP and TGA; and the PNG of an iOS app, which few do.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

struct CommonHeader {
    ImageSize mSize;
    bool mMayHaveAlpha;
};

/// Whether it is a PNG as Xcode rewrites them: without zlib's wrapping, blue first, and with the alpha multiplied in.
bool IsIosPng(Bytes file);

/// A guess, since a TGA file has no signature.
bool IsTga(Bytes file);

/// Fails on another kind of file, on one too short for its pixels, and over kImageLimit.
CommonHeader ReadCommonHeader(Bytes file);

/// Fails as ReadCommonHeader() does, and on damage.
Image DecodeCommonImage(Bytes file);

/// Uncompressed files of 32 bits a pixel. A side over 65535 fails in TGA.
Buffer EncodeBmp(const Image &image);
Buffer EncodeTga(const Image &image);

/// An 8-bit PNG: RGB if every pixel is opaque, and otherwise RGBA.
Buffer EncodePng(const Image &image);

} // namespace Assimp::Legacy
