// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The pictures that any paint program opens: PNG, JPEG, BMP and TGA.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

struct OrdinaryHeader {
    std::uint64_t mPixelCount;
    bool mMayHaveAlpha;
};

/// Fails on another kind of file, on one too short for its pixels, and over kImageLimit.
OrdinaryHeader ReadOrdinaryHeader(Bytes file);

/// Fails as ReadOrdinaryHeader() does, and on damage.
Image DecodeOrdinary(Bytes file);

/// Uncompressed files of 32 bits a pixel. A side over 65535 fails in TGA.
Buffer EncodeBmp(const Image &image);
Buffer EncodeTga(const Image &image);

} // namespace Assimp::Legacy
