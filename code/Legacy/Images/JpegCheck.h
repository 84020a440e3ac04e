// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Keeps from stb_image the JPEG files that would lead its older versions outside their tables.
#pragma once

#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy {

/// Whether each Huffman table is whole and has at most 256 codes, and each scan uses only tables that came before it.
bool HasSoundJpegTables(Bytes file);

} // namespace Assimp::Legacy
