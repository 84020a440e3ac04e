// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's materials as POD's.
#pragma once

#include "AssetLib/POD/Export/PODExportTextures.h"
#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

struct ExportedMaterials {
    std::vector<Material> mMaterials; ///< Their user data points into the scene.
    std::vector<std::string> mTextures;
    std::vector<std::int32_t> mPlaces; ///< For each of the scene's materials, the one that stands for it, or kNone.
    std::vector<std::string> mNotedNames; ///< Of the materials in the POD file that the scene came from.

    /// The material that stands for that file's material `noted`. If the scene has lost it, one is added with its name.
    std::int32_t PlaceOfNoted(std::size_t noted);
};

/// All but its textures. Its user data points into `source`.
Material ExportMaterial(const aiMaterial &source, const TextureNotes &notes, bool sameFormat, Warnings &warnings);

/// Leaves out the default material and the importer's copies. `sameFormat` says that the scene came from a POD file.
ExportedMaterials ExportMaterials(const aiScene &scene, bool sameFormat, TextureWriter &writer, Warnings &warnings);

} // namespace Assimp::Legacy::POD
