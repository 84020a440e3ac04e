// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Checks all that one part of a scene says of another.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD {

/// Fails on an index that is out of range, but drops a reference to a texture that the file lacks, with a warning.
void CheckReferences(Document &document, std::size_t sceneOffset, Warnings &warnings);

} // namespace Assimp::Legacy::POD
