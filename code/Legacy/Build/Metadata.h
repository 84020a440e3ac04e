// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes and reads aiMetadata. It is kept flat, because Assimp 5.2 cannot copy a node's nested metadata.
#pragma once

#include <assimp/scene.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace Assimp::Legacy {

struct FormatNames {
    const char *mId; ///< The export id, and the usual extension.
    const char *mName; ///< As messages give it.
    const char *mDescription; ///< As a scene's metadata gives its source.
};

class MetadataBuilder {
public:
    void Add(const char *key, bool value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, std::int32_t value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, float value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, const aiVector3D &value) { mEntries.push_back({ key, value }); }

    /// What one aiString cannot hold continues under "key#1", "key#2" and so on. `text` is UTF-8 without a NUL.
    void AddText(const char *key, std::string_view text);

    /// As AddText(), unless `text` is empty.
    void AddTextIfAny(const char *key, std::string_view text);

    /// Null if nothing was added.
    std::unique_ptr<aiMetadata> Build() const;

private:
    struct Entry {
        std::string mKey;
        std::variant<bool, std::int32_t, float, aiVector3D, std::string> mValue;
    };

    std::vector<Entry> mEntries;
};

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

// Private scene metadata about the files that a scene was read from. It means nothing once the scene is in another
// file, so no key that starts with kSourceNotePrefix is ever written.

inline constexpr std::string_view kSourceNotePrefix = "Legacy_Source";

/// The model's path, escaped. The pictures that it names lie beside it.
inline constexpr const char *kSourcePathKey = "Legacy_SourcePath";

/// The textures that the importer has warned it could not find or decode: escaped names, each ended by a newline.
inline constexpr const char *kSourceMissingTexturesKey = "Legacy_SourceMissingTextures";

/// The paths of the textures' files: escaped, each ended by a newline, in the order of the format's own note on them.
inline constexpr const char *kSourceTexturePathsKey = "Legacy_SourceTexturePaths";

} // namespace Assimp::Legacy
