// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the embedded texture that a material means, quickly however many there are.
#pragma once

#include "Legacy/Base/Span.h"

#include <assimp/texture.h>

#include <map>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

class EmbeddedTextures {
public:
    /// The textures must outlive this.
    explicit EmbeddedTextures(Span<const aiTexture *const> textures);

    /// By `*N`, by its name, or by its name without the folders. Null if there is none.
    const aiTexture *Find(std::string_view reference) const;

private:
    std::vector<const aiTexture *> mTextures;
    std::map<std::string_view, const aiTexture *> mByName;
};

} // namespace Assimp::Legacy
