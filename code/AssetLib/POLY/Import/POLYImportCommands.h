// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's objects that are not primitives, as nodes and metadata.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POLY {

/// Adds a node for each text, and a note on the root of the other commands.
void ImportCommands(const Document &document, Warnings &warnings, SceneBuilder &scene);

} // namespace Assimp::Legacy::POLY
