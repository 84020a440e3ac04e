// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which Assimp and which of its importers made a scene, and which program wrote its file.
#pragma once

#include <assimp/version.h>

#include <optional>
#include <string>
#include <utility>

struct aiScene;

namespace Assimp::Legacy {

enum class SourceFormat { Gltf1, Gltf2, Fbx, Collada, Other };

SourceFormat SourceFormatOf(const aiScene &scene);

enum class GltfAuthor {
    ThisProject, ///< From a scene of the five formats.

    ThisProjectInSrgb, ///< Releases 0.1 and 0.2, which left colours in sRGB.
    Another,
};

/// Who wrote the file of a scene that came from glTF 2.
GltfAuthor GltfAuthorOf(const aiScene &scene);

/// The same as far as the file's generator says.
GltfAuthor GltfAuthorOf(std::string_view generator);

/// What the generator ends in when this project has written a scene from another format.
inline constexpr std::string_view kForeignSceneMark = " (converter)";

/// glTF names its buffers and pictures by URIs, such as "my%20hero.bin". Assimp 5.2 to 6.0 takes them for file names.
std::string FileNameFromUri(std::string_view uri);

/// The metres in one unit of a scene from FBX, unless that is 1.
std::optional<float> FbxUnitOf(const aiScene &scene);

/// Whether the Assimp that is running is older than `major`.`minor`.
inline bool AssimpIsBefore(unsigned major, unsigned minor) {
    return std::pair(aiGetVersionMajor(), aiGetVersionMinor()) < std::pair(major, minor);
}

} // namespace Assimp::Legacy
