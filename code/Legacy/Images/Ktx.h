// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Khronos' KTX 1 texture files.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Texels.h"

namespace Assimp::Legacy {

bool IsKtx(Bytes head);

/// The top level of the first face. Fails on a damaged header and on an unsupported pixel format.
StoredTexels TexelsOfKtx(Bytes file);

/// For a file that IsKtx().
PictureForm FormOfKtx(Bytes file);

/// A file in RGBA8888.
Buffer EncodeKtx(const Image &image, const PictureForm &form);

} // namespace Assimp::Legacy
