// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a document whose meshes have any layout.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD::Like {

/// As Write(), but a mesh may have an unpack matrix, and need not be interleaved.
Buffer WriteWithLayouts(const Document &document);

} // namespace Assimp::Legacy::POD::Like
