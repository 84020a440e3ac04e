// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which Assimp and which of its importers made a scene, and which program wrote its file.
#pragma once

#include <assimp/version.h>

#include <utility>

struct aiScene;

namespace Assimp::Legacy {

enum class SourceFormat { Gltf1, Gltf2, Fbx, Collada, Other };

SourceFormat SourceFormatOf(const aiScene &scene);

enum class GltfAuthor {
    ThisProject,
    ThisProjectInSrgb, ///< Releases 0.1 and 0.2, which left colours in sRGB.
    Another,
};

/// Who wrote the file of a scene that came from glTF 2.
GltfAuthor GltfAuthorOf(const aiScene &scene);

/// Whether the Assimp that is running is older than `major`.`minor`.
inline bool AssimpIsBefore(unsigned major, unsigned minor) {
    return std::pair(aiGetVersionMajor(), aiGetVersionMinor()) < std::pair(major, minor);
}

/// In the extras of a light's node in glTF: the factor by which the writer raised the light's intensity.
inline constexpr const char *kLightGainKey = "Legacy_LightGain";

} // namespace Assimp::Legacy
