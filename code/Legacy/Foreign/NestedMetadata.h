// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Metadata within metadata, which Assimp's glTF importer makes of a light and of a node's extras.
#pragma once

#include "Legacy/Flatten/Draft.h"

namespace Assimp::Legacy {

/// Whether all of the scene's metadata is null, or has entries that are each one value.
bool HasFlatMetadata(const aiScene &scene);

/// Makes that so. None of this project's writers has a place for what is left out.
void FlattenMetadata(Draft &draft);

/// Whether Assimp would abort in the copy that it makes before any export. Assimp 5.2 cannot copy nested metadata.
bool AbortsAssimp(const aiScene &scene);

} // namespace Assimp::Legacy
