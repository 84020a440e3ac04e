// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Text to a PLG document, a palette or a surface map. Each throws Error, with the line number.
#pragma once

#include "AssetLib/PLG/PLGDocument.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::PLG {

/// A document of at least one object, in which every index is in range.
Document Read(Buffer content, Warnings &warnings);

/// From 768 bytes, which more may follow, or from 256 lines; in 6 bits or in 8.
Palette ReadPalette(Buffer content, Warnings &warnings);

std::vector<Descriptor> ReadSurfaceMap(Buffer content, Warnings &warnings);

} // namespace Assimp::Legacy::PLG
