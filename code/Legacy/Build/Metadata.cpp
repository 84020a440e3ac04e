// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Metadata.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"

#include <assimp/commonMetaData.h>

#include <cmath>
#include <limits>

namespace Assimp::Legacy {
namespace {

std::string KeyOfPiece(const char *key, std::size_t piece) {
    return piece == 0 ? key : Concat(key, '#', piece);
}

} // namespace

void MetadataBuilder::AddText(const char *key, std::string_view text) {
    for (std::size_t piece = 0; piece == 0 || !text.empty(); ++piece) {
        const std::string_view start = CutUtf8(text, kLongestString);
        mEntries.push_back({ KeyOfPiece(key, piece), std::string(start) });
        text.remove_prefix(start.size());
    }
}

void MetadataBuilder::AddTextIfAny(const char *key, std::string_view text) {
    if (!text.empty()) {
        AddText(key, text);
    }
}

std::unique_ptr<aiMetadata> MetadataBuilder::Build() const {
    std::unique_ptr<aiMetadata> metadata(aiMetadata::Alloc(static_cast<unsigned>(mEntries.size())));
    unsigned index = 0;
    for (const Entry &entry : mEntries) {
        const auto set = [&](const auto &value) {
            if constexpr (std::is_same_v<decltype(value), const std::string &>) {
                metadata->Set(index++, entry.mKey, aiString(value));
            } else {
                metadata->Set(index++, entry.mKey, value);
            }
        };
        std::visit(set, entry.mValue);
    }
    return metadata;
}

std::optional<std::int32_t> FindInteger(const aiMetadata *metadata, const char *key) {
    if (const std::optional<std::int32_t> plain = FindValue<std::int32_t>(metadata, key)) {
        return plain;
    }
    const std::optional<std::uint64_t> wide = FindValue<std::uint64_t>(metadata, key);
    return wide && *wide <= INT32_MAX ? std::optional(static_cast<std::int32_t>(*wide)) : std::nullopt;
}

std::optional<float> FindFloat(const aiMetadata *metadata, const char *key) {
    if (const std::optional<float> plain = FindValue<float>(metadata, key)) {
        return plain;
    }
    if (const std::optional<std::int32_t> whole = FindInteger(metadata, key)) {
        return static_cast<float>(*whole);
    }
    const std::optional<double> wide = FindValue<double>(metadata, key);
    return wide && std::abs(*wide) <= std::numeric_limits<float>::max() ? std::optional(static_cast<float>(*wide)) :
                                                                          std::nullopt;
}

std::optional<aiVector3D> FindVector(const aiMetadata *metadata, const char *key) {
    const std::vector<ai_real> v = ParseNumbers<ai_real>(FindText(metadata, key).value_or(""));
    return v.size() == 3 ? aiVector3D(v[0], v[1], v[2]) : FindValue<aiVector3D>(metadata, key);
}

std::optional<std::string> FindText(const aiMetadata *metadata, const char *key) {
    std::string text;
    std::size_t pieces = 0;
    std::string wanted = key;
    // The pieces are in order unless they have been through JSON, so each search starts where the last one ended.
    const unsigned count = metadata != nullptr ? metadata->mNumProperties : 0;
    for (unsigned i = 0, misses = 0; misses < count; i = i + 1 < count ? i + 1 : 0) {
        ++misses;
        if (metadata->mValues[i].mType == AI_AISTRING && ViewOf(metadata->mKeys[i]) == wanted) {
            text += ViewOf(*static_cast<const aiString *>(metadata->mValues[i].mData));
            wanted = KeyOfPiece(key, ++pieces);
            misses = 0;
        }
    }
    return pieces > 0 ? std::optional(std::move(text)) : std::nullopt;
}

bool CameFrom(const aiScene &scene, const FormatNames &format) {
    return FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT) == format.mDescription;
}

bool CameFromGltf(const aiScene &scene) {
    const std::optional<std::string> importer = FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT);
    return importer == kGltf1ImporterName || importer == kGltf2ImporterName;
}

} // namespace Assimp::Legacy
