// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The texture files that are made for a graphics chip: PowerVR's .pvr, and Khronos' KTX 1.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Images/Texels.h"

namespace Assimp::Legacy {

/// Whether `head`, the first 48 bytes of a file or more, starts a PVR file; and one with the header before version 3.
bool IsPvr(Bytes head);
bool IsLegacyPvr(Bytes head);

/// The top level of the first surface. Fails on a damaged header and on an unsupported pixel format.
StoredTexels TexelsOfPvr(Bytes file);

/// For a file that IsPvr().
ImageFormat FormOfPvr(Bytes file);

/// A file in RGBA8888, with the header of version 3 or the legacy one. The pixels are stored as they are given.
Buffer EncodePvr(const Image &image, const ImageFormat &form = {});
Buffer EncodeLegacyPvr(const Image &image, const ImageFormat &form);

bool IsKtx(Bytes head);

/// The top level of the first face. Fails on a damaged header and on an unsupported pixel format.
StoredTexels TexelsOfKtx(Bytes file);

/// For a file that IsKtx().
ImageFormat FormOfKtx(Bytes file);

/// A file in RGBA8888.
Buffer EncodeKtx(const Image &image, const ImageFormat &form);

} // namespace Assimp::Legacy
