// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the importer asks of a document, beyond what the reader does.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// Fails if a node's place in the world overflows, or if the copies of meshes are over kInstancingLimit.
void CheckImportable(const Document &document);

} // namespace Assimp::Legacy::POD
