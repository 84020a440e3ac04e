// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Metadata.h"

#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Names.h"

namespace Assimp::Legacy {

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

} // namespace Assimp::Legacy
