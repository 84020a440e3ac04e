// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Tells what an edit has left as it was. That goes back as the game's own bytes, and replaces no earlier edit.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "LegacyExtras/FullExporter.h"

namespace Assimp::Legacy::POD::PutBack {

/// Whether `model` has the nodes, the keys and the textures of `original` and, but for an editor's rounding and its
/// order of faces and vertices, the meshes. The materials' values are not compared.
bool IsUnchanged(const Document &model, const Document &original);

enum class Compared { Motion, Whole };

/// If the output's folder has a POD file `name` in which `part` is not as in `shipped`, warns that it stays, and
/// returns its content.
std::optional<Buffer> KeepEarlierEdit(const std::string &name, const Document &shipped, Compared part, PublishJob &job);

} // namespace Assimp::Legacy::POD::PutBack
