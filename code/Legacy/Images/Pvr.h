// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// PowerVR's .pvr texture files.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// Whether `head`, the first 48 bytes of a file or more, starts a PVR file.
bool IsPvr(Bytes head);

/// The size of the image, from the first 52 bytes. Fails as DecodePvr() does on a header.
std::uint64_t PvrPixelCount(Bytes head);

/// The top level of the first surface. The first stored row is v = 0, whatever the header says of orientation:
/// that is how the games used it. Fails on damage, on an unsupported pixel format and over kImageLimit.
Image DecodePvr(Bytes file);

/// A version 3 file in RGBA8888.
Buffer EncodePvr(const Image &image);

} // namespace Assimp::Legacy
