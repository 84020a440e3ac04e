// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The files behind BINOBJECT and BINVERTEX: raw structs, in the byte order of the machine that wrote them.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POLY {

inline constexpr std::size_t kBinaryObjectSize = 24;

/// Each tells the layout from the size and the byte order from the content, and throws Error if nothing fits.
void ReadBinaryObjects(Bytes file, std::uint32_t count, Document &document, Warnings &warnings);
void ReadBinaryVertices(Bytes file, std::uint32_t count, Document &document, Warnings &warnings);

void WarnOfObjectsAfterEnd(std::size_t count, Warnings &warnings);

} // namespace Assimp::Legacy::POLY
