// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a mesh block.
#pragma once

#include "AssetLib/POD/File/PODBlockReader.h"
#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// The mesh's arrays hold all its vertices, and its faces use no others.
Mesh ReadMesh(BlockReader &reader, const Block &container);

} // namespace Assimp::Legacy::POD
