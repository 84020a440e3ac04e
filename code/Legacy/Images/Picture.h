// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Any picture file that a model may name.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Images/Image.h"

namespace Assimp::Legacy {

/// Decodes a PVR, PNG, JPEG, BMP or TGA file. Fails on anything else, on damage and over kImageLimit.
Image DecodePicture(Bytes file);

} // namespace Assimp::Legacy
