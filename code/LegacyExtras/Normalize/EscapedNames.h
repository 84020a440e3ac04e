// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// glTF names its buffers and pictures by URIs, such as "my%20hero.bin". Assimp 5.2 to 6.0 takes them for file names.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"

namespace Assimp {
class Importer;
} // namespace Assimp

namespace Assimp::Legacy {

/// Makes file names of the references to pictures.
void UnescapeReferences(Draft &draft);

/// Has the glTF 2 loader of `importer`, if it has one, find buffers whose names are escaped. Its scenes stay the same.
void FindEscapedBuffers(Importer &importer);

} // namespace Assimp::Legacy
