// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Makes aiMetadata. It is kept flat, because Assimp 5.2 cannot copy a node's nested metadata.
#pragma once

#include "Legacy/Base/Strings.h"

#include <assimp/scene.h>

#include <memory>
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

/// What one aiString cannot hold continues under "key#1", "key#2" and so on.
inline std::string KeyOfPiece(const char *key, std::size_t piece) {
    return piece == 0 ? key : Concat(key, '#', piece);
}

class MetadataBuilder {
public:
    void Add(const char *key, bool value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, std::int32_t value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, float value) { mEntries.push_back({ key, value }); }
    void Add(const char *key, const aiVector3D &value) { mEntries.push_back({ key, value }); }

    /// `text` is UTF-8 without a NUL.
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
