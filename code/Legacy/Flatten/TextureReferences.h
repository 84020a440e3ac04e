// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The references from a draft's materials to its pictures.
#pragma once

#include "Legacy/Build/Materials.h"
#include "Legacy/Flatten/Draft.h"

#include <functional>

namespace Assimp::Legacy {

/// The keys under which `material` refers to pictures.
std::vector<MaterialKey> TextureKeysOf(const aiMaterial &material);

/// Each different reference, with the embedded texture that it means, or null.
using TextureReferences = std::map<std::string, const aiTexture *>;
TextureReferences ReferencesOf(const Draft &draft);

/// Replaces each reference with what `change` returns for it. An empty result removes the reference.
void ChangeReferences(Draft &draft, const std::function<std::string(const std::string &)> &change);

} // namespace Assimp::Legacy
