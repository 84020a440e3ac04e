// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/EmbeddedTextures.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy {

EmbeddedTextures::EmbeddedTextures(Span<const aiTexture *const> textures) :
        mTextures(textures.begin(), textures.end()) {
    for (const aiTexture *texture : textures) {
        mByName.emplace(ViewOf(texture->mFilename), texture);
    }
    for (const aiTexture *texture : textures) {
        mByName.emplace(FileNameOf(ViewOf(texture->mFilename)), texture);
    }
}

const aiTexture *EmbeddedTextures::Find(std::string_view reference) const {
    if (StartsWith(reference, "*")) {
        const std::optional<unsigned> index = ParseNumber<unsigned>(reference.substr(1));
        return index && *index < mTextures.size() ? mTextures[*index] : nullptr;
    }
    auto found = mByName.find(reference);
    found = found != mByName.end() ? found : mByName.find(FileNameOf(reference));
    return found != mByName.end() && !found->first.empty() ? found->second : nullptr;
}

} // namespace Assimp::Legacy
