// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a material's properties, and metadata.
#pragma once

#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"

#include <assimp/scene.h>

#include <optional>

namespace Assimp::Legacy {

std::optional<int> GetInteger(const aiMaterial &material, const MaterialKey &key);
std::vector<int> GetIntegers(const aiMaterial &material, const MaterialKey &key);

/// These three treat a number that is not finite as absent.
std::optional<ai_real> GetReal(const aiMaterial &material, const MaterialKey &key);
std::vector<ai_real> GetReals(const aiMaterial &material, const MaterialKey &key);
std::optional<Color> GetColor(const aiMaterial &material, const MaterialKey &key);

/// These two are empty if the key is absent.
std::string GetText(const aiMaterial &material, const MaterialKey &key);
Bytes GetBytes(const aiMaterial &material, const MaterialKey &key);

inline std::string MaterialNameOf(const aiMaterial &material) {
    return GetText(material, { AI_MATKEY_NAME });
}

/// The keys under which `material` refers to pictures.
std::vector<MaterialKey> TextureKeysOf(const aiMaterial &material);

/// Whether it is that material, and no one has given it a look since.
bool IsDefaultMaterial(const aiMaterial &material);

/// The diffuse colour, or else the PBR base colour.
std::optional<Color> DiffuseOf(const aiMaterial &material);

/// The name of the diffuse texture, or else of the PBR base colour texture; empty if there is neither.
std::string DiffuseTextureOf(const aiMaterial &material);

/// The opacity, or else the alpha of the diffuse colour, or else 1.
ai_real OpacityOf(const aiMaterial &material);

/// The strength of the highlight as one number, for formats whose highlights are white.
ai_real HighlightOf(const aiMaterial &material);

/// The value, if `metadata` is not null and has one of this type under `key`.
template <class T>
std::optional<T> FindValue(const aiMetadata *metadata, const char *key) {
    T value{};
    return metadata != nullptr && metadata->Get(std::string(key), value) ? std::optional(value) : std::nullopt;
}

/// As FindValue(), but also from the wider types in which numbers come back from glTF, if the value fits.
std::optional<std::int32_t> FindInteger(const aiMetadata *metadata, const char *key);
std::optional<float> FindFloat(const aiMetadata *metadata, const char *key);

/// As FindValue(), but also from the text "x y z", as which a vector comes back from glTF.
std::optional<aiVector3D> FindVector(const aiMetadata *metadata, const char *key);

/// The whole of what AddText() stored.
std::optional<std::string> FindText(const aiMetadata *metadata, const char *key);

/// Whether `scene` was imported from `format`.
bool CameFrom(const aiScene &scene, const FormatNames &format);

inline constexpr std::string_view kGltf1ImporterName = "glTF Importer";
inline constexpr std::string_view kGltf2ImporterName = "glTF2 Importer";

/// Whether one of those two of Assimp's made the scene.
bool CameFromGltf(const aiScene &scene);

} // namespace Assimp::Legacy
