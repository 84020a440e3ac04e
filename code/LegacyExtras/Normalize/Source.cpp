// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Source.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"

#include <assimp/commonMetaData.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

/// The importers name the root after their format.
bool HasRootOfOurs(const aiScene &scene) {
    constexpr std::array kRootNames{ "POD", "POL", "PLG", "POLY", "MESH" };
    const auto namesRoot = [&](std::string_view wanted) {
        return UniqueNames::CameFrom(ViewOf(scene.mRootNode->mName), wanted);
    };
    return scene.mRootNode != nullptr && std::any_of(kRootNames.begin(), kRootNames.end(), namesRoot);
}

} // namespace

SourceFormat SourceFormatOf(const aiScene &scene) {
    constexpr std::array<std::pair<std::string_view, SourceFormat>, 4> kImporters{ {
            { kGltf1ImporterName, SourceFormat::Gltf1 },
            { kGltf2ImporterName, SourceFormat::Gltf2 },
            { "Autodesk FBX Importer", SourceFormat::Fbx },
            { "Collada Importer", SourceFormat::Collada },
    } };
    const std::string importer = FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT).value_or("");
    for (const auto &[name, format] : kImporters) {
        if (importer == name) {
            return format;
        }
    }
    return SourceFormat::Other;
}

GltfAuthor GltfAuthorOf(const aiScene &scene) {
    const std::string generator = FindText(scene.mMetaData, AI_METADATA_SOURCE_GENERATOR).value_or("");
    // Release 0.1 used Assimp's exporter, as a program that only calls Register() does.
    const bool isOurs = StartsWith(generator, "Open Asset Import Library") && HasRootOfOurs(scene);
    return isOurs ? GltfAuthor::ThisProjectInSrgb : GltfAuthorOf(generator);
}

GltfAuthor GltfAuthorOf(std::string_view generator) {
    if (generator == "assimp-legacy") {
        return GltfAuthor::ThisProjectInSrgb; // Release 0.2 gave no version.
    }
    const bool isOurs = StartsWith(generator, "assimp-legacy ") && !EndsWithAnyCase(generator, kForeignSceneMark);
    return isOurs ? GltfAuthor::ThisProject : GltfAuthor::Another;
}

std::string FileNameFromUri(std::string_view uri) {
    // No file's name has a control character, so a URI that would give one was never escaped.
    const std::string name = Unescape(uri);
    return std::none_of(name.begin(), name.end(), IsControl) ? name : std::string(uri);
}

std::optional<float> FbxUnitOf(const aiScene &scene) {
    constexpr float kCentimetresPerMetre = 100;
    const float centimetres = FindFloat(scene.mMetaData, "UnitScaleFactor").value_or(0);
    const bool isOther =
            SourceFormatOf(scene) == SourceFormat::Fbx && centimetres > 0 && centimetres != kCentimetresPerMetre;
    return isOther ? std::optional(centimetres / kCentimetresPerMetre) : std::nullopt;
}

} // namespace Assimp::Legacy
