// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What an exporter must know of a scene before it indexes it. One built by hand has not had Assimp's validation.
#pragma once

struct aiScene;

namespace Assimp::Legacy {

/// Fails without a root, on a vertex index out of range and on a position that is not finite.
void CheckScene(const aiScene &scene);

} // namespace Assimp::Legacy
